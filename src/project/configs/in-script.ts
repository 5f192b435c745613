import path from 'node:path'
import type { Node } from '@babel/types'
import { unlessThrown, UnsafeEdit } from '../../base/errors'
import { lastOf } from '../../base/records'
import { roleAt } from '../../syntax/find/config-values'
import { extensionOf } from '../../syntax/find/in-file'
import { findStyleImports } from '../../syntax/find/preludes'
import { JsModule } from '../../syntax/js/module'
import { calledNameOf, keyOf } from '../../syntax/js/parse'
import type { Span } from '../../syntax/lists'
import type { ParsedProject } from '../analysis'
import { PathExpressions, valueOfParts, type PathPart } from './expressions'
import { addAll, readString, usualBases, type StringContext } from './strings'
import type { BaseFolder, Config, ConfigFindings, WrittenPath } from './written-path'

export function findInConfigScript(parsed: ParsedProject, config: Config): ConfigFindings {
  const findings: ConfigFindings = { paths: [], requests: [] }
  const module = unlessThrown(UnsafeEdit, () => new JsModule(config.text, extensionOf(config.file)))
  if (!module) return findings
  const { graph } = parsed
  const { configValues = [], requests = [] } = graph.sources.get(config.file) ?? {}
  const expressions = new PathExpressions(module, path.dirname(config.file), graph.projectDir)
  // Strings to skip: the graph's own requests, and those that an outer expression has claimed.
  const taken = new Set(requests.filter(({ target }) => target).map(({ start }) => start))

  for (const node of module.nodes) {
    const parts = expressions.partsOf(node) ?? []
    const literals = parts.flatMap(part => (part.kind === 'literal' ? part.span : []))
    const [first] = literals
    if (!first || literals.some(({ start }) => taken.has(start))) continue
    for (const span of literals) {
      taken.add(span.start)
      findings.requests.push(...findStyleImports(config.text, span))
    }
    const setting = {
      ...positionInObject(module, node),
      role: roleAt(configValues, first.start),
      isInBuild: config.kind === 'build',
    }
    addAll(findings, readParts(parsed, config, parts, setting))
  }
  return findings
}

function positionInObject(module: JsModule, node: Node): Pick<StringContext, 'key' | 'isKey'> {
  const parent = module.parentOf(node)
  switch (parent?.type) {
    case 'CallExpression': {
      const key = calledNameOf(parent.callee)
      return { key, isKey: key === 'set' && parent.arguments[0] === node }
    }
    case 'ArrayExpression': {
      const isInList = module.parentOf(parent)?.type === 'ArrayExpression'
      return { isKey: isInList && parent.elements.length === 2 && parent.elements[0] === node }
    }
    case 'ObjectProperty':
      return { key: keyOf(parent), isKey: parent.key === node }
    default:
      return {}
  }
}

/** The first run of literals is the path. The parts before that run give its base folder. */
function readParts(
  parsed: ParsedProject,
  config: Config,
  parts: PathPart[],
  setting: StringContext,
): ConfigFindings {
  const firstLiteral = parts.findIndex(({ kind }) => kind === 'literal')
  const head = parts.slice(0, firstLiteral)
  const { pieces, isOpen } = leadingRunOf(parts.slice(firstLiteral))
  const [first = { start: 0, end: 0 }] = pieces
  if (head.length === 0 && pieces.length === 1)
    return readString(parsed, config, first, { ...setting, isOpen })

  const startsAtSlash = /^(\/|\\\\)/.exec(config.text.slice(first.start, first.end))?.[0]
  const isJoined = head.length === 0 || lastOf(head)?.kind === 'slash'
  if (!isJoined && !startsAtSlash) return { paths: [], requests: [] }
  const written: WrittenPath = {
    pieces: [{ ...first, start: first.start + (startsAtSlash?.length ?? 0) }, ...pieces.slice(1)],
    notation: 'string',
    bases: basesOf(parsed, config, head),
    // `${host}/api` is likelier a URL.
    hasComputedBase: head.length > 0 && isJoined,
    isOpen,
    isSurelyPath: true,
    mayBeMissing: path.isAbsolute(valueOfParts(head) ?? ''),
    isCopied: setting.key === 'from',
    role: setting.role,
    isInBuild: setting.isInBuild,
  }
  const namesOutput = setting.role === 'label' && !path.isAbsolute(valueOfParts(head) ?? '')
  return { paths: namesOutput ? [] : [written], requests: [] }
}

function leadingRunOf(parts: PathPart[]): { pieces: Span[]; isOpen: boolean } {
  const pieces: Span[] = []
  for (let index = 0; index < parts.length; index += 2) {
    const [part, next] = [parts[index], parts[index + 1]]
    if (part?.kind !== 'literal') break
    pieces.push(part.span)
    if (next && next.kind !== 'slash') return { pieces, isOpen: true }
  }
  return { pieces, isOpen: false }
}

function basesOf(parsed: ParsedProject, config: Config, head: PathPart[]): BaseFolder[] {
  if (head.length === 0) return usualBases(parsed, config)
  const value = valueOfParts(head)
  if (!value) return []
  const [top, ...below] = head.filter(({ kind }) => kind !== 'slash')
  const isOwnFolder = top?.kind === 'known' && top.isOwnFolder && below.length === 0
  return [{ folder: path.resolve(parsed.graph.projectDir, value), isOwnFolder }]
}

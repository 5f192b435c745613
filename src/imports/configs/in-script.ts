import path from 'node:path'
import type { Node } from '@babel/types'
import { UnsafeEdit } from '../../base/errors'
import { JsModule } from '../../edit/js-module'
import { keyOf, spanOf } from '../../edit/js-parse'
import type { Span } from '../../edit/lists'
import { roleAt } from '../find/config-values'
import { extensionOf } from '../find/in-file'
import type { Reading } from '../survey'
import { PathExpressions, valueOfParts } from './expressions'
import type { Part } from './expressions'
import { addAll, findStyleImports, readString, usualStarts } from './strings'
import type { StringSetting } from './strings'
import type { Config, ConfigFindings, WrittenPath } from './types'

export function findInConfigScript(reading: Reading, config: Config): ConfigFindings {
  const findings: ConfigFindings = { paths: [], requests: [] }
  const module = parseIfSound(config)
  if (!module) return findings
  const { graph } = reading
  const { configValues = [], requests = [] } = graph.sources.get(config.file) ?? {}
  const expressions = new PathExpressions(module, path.dirname(config.file), graph.projectDir)
  // The graph mends its own requests, and each string belongs to its outermost expression.
  const taken = new Set(requests.map(({ start }) => start))

  for (const node of module.nodes) {
    const parts = expressions.partsOf(node) ?? []
    const literals = parts.flatMap(part => (part.kind === 'literal' ? part.span : []))
    const [first] = literals
    if (!first || literals.some(({ start }) => taken.has(start))) continue
    for (const span of literals) {
      taken.add(span.start)
      findings.requests.push(...findStyleImports(config, span))
    }
    const setting = {
      ...placeInObject(module, node),
      role: roleAt(configValues, first.start),
      isInBuild: config.kind === 'build',
    }
    addAll(findings, readParts(reading, config, parts, setting))
  }
  return findings
}

function parseIfSound({ file, text }: Config): JsModule | undefined {
  try {
    return new JsModule(text, extensionOf(file))
  } catch (error) {
    if (error instanceof UnsafeEdit) return undefined
    throw error
  }
}

function placeInObject(module: JsModule, node: Node): Pick<StringSetting, 'key' | 'isKey'> {
  const parent = module.parentOf(node)
  if (parent?.type === 'CallExpression') return { key: keyOf(parent.callee) }
  if (parent?.type !== 'ObjectProperty') return {}
  return { key: keyOf(parent), isKey: spanOf(parent.key).start === spanOf(node).start }
}

/** The first run of literals is the path. What comes before it is its start. */
function readParts(
  reading: Reading,
  config: Config,
  parts: Part[],
  setting: StringSetting,
): ConfigFindings {
  const firstLiteral = parts.findIndex(({ kind }) => kind === 'literal')
  const head = parts.slice(0, firstLiteral)
  const { pieces, isOpen } = leadingRunOf(parts.slice(firstLiteral))
  const [first = { start: 0, end: 0 }] = pieces
  if (head.length === 0 && pieces.length === 1)
    return readString(reading, config, first, { ...setting, isOpen })

  const startsAtSlash = /^(\/|\\\\)/.exec(config.text.slice(first.start, first.end))?.[0]
  const isJoined = head.length === 0 || head[head.length - 1]?.kind === 'slash'
  if (!isJoined && !startsAtSlash) return { paths: [], requests: [] }
  const written: WrittenPath = {
    pieces: [{ ...first, start: first.start + (startsAtSlash?.length ?? 0) }, ...pieces.slice(1)],
    notation: 'string',
    ...startsOf(reading, config, head),
    isOpen,
    isSurelyPath: true,
    isCopied: setting.key === 'from',
    definesAlias: setting.role === 'lookup',
    isInBuild: setting.isInBuild,
  }
  const namesOutput = setting.role === 'label' && !path.isAbsolute(valueOfParts(head) ?? '')
  return { paths: namesOutput ? [] : [written], requests: [] }
}

function leadingRunOf(parts: Part[]): { pieces: Span[]; isOpen: boolean } {
  const pieces: Span[] = []
  for (let index = 0; index < parts.length; index += 2) {
    const [part, next] = [parts[index], parts[index + 1]]
    if (part?.kind !== 'literal') break
    pieces.push(part.span)
    if (next && next.kind !== 'slash') return { pieces, isOpen: true }
  }
  return { pieces, isOpen: false }
}

function startsOf(
  reading: Reading,
  config: Config,
  head: Part[],
): Pick<WrittenPath, 'starts' | 'hasComputedStart'> {
  const { projectDir } = reading.graph
  if (head.length === 0) return { starts: usualStarts(reading, config) }
  const value = valueOfParts(head)
  if (value === undefined) return { starts: [], hasComputedStart: true }
  const [top, ...below] = head.filter(({ kind }) => kind !== 'slash')
  const isOwnFolder = top?.kind === 'known' && top.isOwnFolder && below.length === 0
  // A function of another file may be called `resolve` too, and start anywhere.
  return {
    starts: [{ folder: path.resolve(projectDir, value), isOwnFolder }],
    hasComputedStart: true,
  }
}

import type { CallExpression, Comment, Node, Program } from '@babel/types'
import { propertyValue } from '../js/module'
import { dottedNameOf, keyOf, parseScript, spanOf, stringOf, unwrap, walk } from '../js/parse'
import { NameFlow } from '../names/flow'
import { noteConfigValue } from './config-values'
import { contextOf, contextOfOptions, readComputed } from './contexts'
import { noFindings } from './findings'
import { isMetaGlob, readMetaGlob } from './meta-glob'
import { optionalPartsOf, type OptionalPart } from './optional'
import type { Findings, FoundRequest, RequestKind } from './request'
import { noteComponentName } from './tags'
import { TypeFlow } from './type-flow'

const methodsOf = (owner: string, names: string): string[] =>
  names.split(' ').map(name => `${owner}.${name}`)
const REQUIRE_CALLS = new Set([
  'require',
  ...methodsOf('require', 'resolve resolveWeak include ensure'),
  ...methodsOf('module.hot', 'accept decline'),
])
const MOCK_CALLS = new Set([
  ...methodsOf('require', 'requireActual requireMock'),
  ...methodsOf('jest', 'mock doMock unmock dontMock deepUnmock setMock unstable_mockModule'),
  ...methodsOf('jest', 'requireActual requireMock genMockFromModule createMockFromModule'),
  ...methodsOf('vi', 'mock doMock unmock doUnmock importActual importMock'),
])
const BRANCHES = new Set([
  'IfStatement',
  'ConditionalExpression',
  'LogicalExpression',
  'SwitchCase',
])
/** `{import('x').A}` in a type, and the tag `@import { A } from 'x'`. */
const JSDOC_IMPORT =
  /(@\w+\s*\{[^@]*?\bimport\(\s*|(?<=[|&<,]\s*)import\(\s*|@import\b[^'"@]*\bfrom\s*)['"]([^'"\n]+)/g

/** `/// <reference path="env.d.ts" />`, and `types` with a relative path. */
const REFERENCE = /^(\/\s*<reference\s[^>]*?\b(?:path\s*=\s*['"]|types\s*=\s*['"](?=\.)))([^'"]+)/
const WEBPACK_IGNORE = /webpackIgnore\s*:\s*true/

type Details = Partial<FoundRequest>

/**
 * The script blocks of a component share these flows, and the caller that passes them finishes
 * them.
 */
interface Block {
  types: TypeFlow
  names: NameFlow
}

export function findInScript(text: string, language: string, block?: Block): Findings {
  const ast = parseScript(text, language, /webpackIgnore|@vite-ignore/.test(text))
  const visitor = new ScriptVisitor(text, language, ast.program)
  const { types = new TypeFlow(), names = new NameFlow() } = block ?? {}
  names.startBlock(ast, text)
  walk(ast.program, (node, parent) => {
    visitor.visit(node)
    noteComponentName(node, visitor.findings)
    noteConfigValue(node, text, visitor.findings)
    names.note(node, parent)
    if (language.includes('ts')) types.note(node, parent)
  })
  for (const comment of ast.comments ?? []) visitor.visitComment(comment)
  const { findings } = visitor
  names.endBlock(findings.requests)
  if (!block) {
    types.mark(findings.requests)
    findings.module = names.finish()
  }
  findings.exportsNamesOnly = exportsNamesOnly(ast.program)
  findings.declaresGlobals = language.includes('ts') && declaresGlobals(ast.program)
  return findings
}

class ScriptVisitor {
  readonly findings = noFindings()
  // Nodes come in source order, so one that starts before such an end is inside that construct.
  private ambientEnd = 0
  private branchEnd = 0
  /** The optional parts that the current node is still inside. */
  private optionalParts: OptionalPart[] = []
  /** Computed once, since a file may declare thousands of modules. */
  private isModule: boolean | undefined

  constructor(
    private readonly text: string,
    private readonly language: string,
    private readonly program: Program,
  ) {}

  visit(node: Node): void {
    if (BRANCHES.has(node.type)) this.branchEnd = Math.max(this.branchEnd, spanOf(node).end)
    this.optionalParts.push(...optionalPartsOf(node, this.text))
    switch (node.type) {
      case 'ImportDeclaration':
        return this.addString('module', node.source, {
          names: node.specifiers.map(({ local }) => local.name),
          isTypeOnly: node.importKind === 'type' || node.importKind === 'typeof',
        })
      case 'ExportNamedDeclaration':
      case 'ExportAllDeclaration':
        return this.addString('module', node.source, {
          feeds: mayPassOnTypes(node) ? 'exports' : undefined,
          isTypeOnly: node.exportKind === 'type',
        })
      case 'TSImportType':
        return this.addString('module', node.argument, {
          names: [stringOf(node.argument) ?? ''],
          isTypeOnly: true,
        })
      case 'TSExternalModuleReference':
        return this.addString('module', node.expression)
      case 'CallExpression':
        return this.addCall(node)
      case 'TSModuleDeclaration': {
        if (node.id.type !== 'StringLiteral') return
        // In a module, `declare module` augments another module. Elsewhere it declares an ambient
        // one, whose name cannot be relative.
        this.isModule ??= this.program.body.some(({ type }) => /^(Import|Export)/.test(type))
        this.addString('module', node.id, {
          syntax: 'declaration',
          isOptional: true,
          isAmbient: !this.isModule,
        })
        this.ambientEnd = spanOf(node).end
        return
      }
      case 'NewExpression': {
        const [first, base] = node.arguments
        const isFromHere = base?.type === 'MemberExpression' && base.object.type === 'MetaProperty'
        const isIgnored = hasComment(first, WEBPACK_IGNORE) || hasComment(first, /@vite-ignore/)
        if (dottedNameOf(node.callee) === 'URL' && isFromHere && !isIgnored) this.addUrl(first)
      }
    }
  }

  visitComment({ type, value, start = 0, end = 0 }: Comment): void {
    this.findings.comments.push({ start, end })
    const [, opening, referenced] = (type === 'CommentLine' && REFERENCE.exec(value)) || []
    if (opening && referenced) {
      const details: Details = { syntax: 'plain path', isOptional: true, isTypeOnly: true }
      this.add(
        /\bpath\s*=\s*.$/.test(opening) ? 'url' : 'module',
        start + '//'.length + opening.length,
        referenced,
        details,
      )
    }
    if (type !== 'CommentBlock' || !value.startsWith('*')) return
    for (const { 1: before = '', 2: request = '', index } of this.text
      .slice(start, end)
      .matchAll(JSDOC_IMPORT)) {
      const details: Details = { syntax: 'comment', isOptional: true, isAmbient: false }
      this.add('module', start + index + before.length + 1, request, details)
    }
  }

  private addUrl(argument: Node | undefined): void {
    const isTemplate = argument?.type === 'TemplateLiteral' && argument.expressions.length > 0
    const computed = isTemplate ? readComputed(argument) : undefined
    if (!computed) return this.addString('url', argument)
    const details = { context: computed.context, isMetaPattern: true, mayBeUrl: true }
    this.add('folder', computed.start, computed.folder, details)
  }

  private addGlob(call: CallExpression): void {
    const parts = readMetaGlob(call, this.text)
    if (parts) this.findings.understood.push(spanOf(call))
    // Vite treats a missing folder as an empty one.
    for (const { start, folder, context } of parts ?? [])
      this.add('folder', start, folder, { context, isOptional: true, isMetaPattern: true })
  }

  private addCall(call: CallExpression): void {
    const {
      callee,
      arguments: [first, ...more],
    } = call
    const name = dottedNameOf(callee) ?? ''
    if (!first) return
    if (name === 'require.context') {
      this.addString('folder', first, {
        syntax: 'require',
        context: contextOf(more[0], more[1]),
      })
    } else if (keyOf(callee) === 'webpackContext') {
      this.addString('folder', first, { context: contextOfOptions(more[0]) })
    } else if (isMetaGlob(callee)) {
      this.addGlob(call)
    } else if (name === 'define') {
      this.addArgument(
        [first, ...more].find(({ type }) => type === 'ArrayExpression'),
        { syntax: 'require' },
      )
    } else if (REQUIRE_CALLS.has(name)) {
      this.addArgument(first, { syntax: 'require' })
    } else if (MOCK_CALLS.has(name)) {
      const isVirtual = more.some(
        options => options.type === 'ObjectExpression' && propertyValue(options, 'virtual'),
      )
      this.addArgument(first, { syntax: 'mock', isOptional: isVirtual })
    } else if (callee.type === 'Import' && !hasComment(first, WEBPACK_IGNORE)) {
      this.addArgument(first, { isLazy: true, isIgnoredByVite: hasComment(first, /@vite-ignore/) })
    }
  }

  private addArgument(argument: Node | null | undefined, details: Details): void {
    const node = argument && unwrap(argument)
    if (!node) return
    if (stringOf(node) !== undefined) return this.addString('module', node, details)
    if (node.type === 'ArrayExpression')
      return node.elements.forEach(element => this.addArgument(element, details))
    if (node.type === 'ConditionalExpression') {
      return [node.consequent, node.alternate].forEach(choice => this.addArgument(choice, details))
    }
    const computed = readComputed(node)
    if (computed)
      this.add('folder', computed.start, computed.folder, { ...details, context: computed.context })
    else this.findings.loadsByVariable = true
  }

  private addString(kind: RequestKind, node: Node | null | undefined, details: Details = {}): void {
    if (!node || !stringOf(node)) return
    const { start, end } = spanOf(node)
    this.add(kind, start + 1, this.text.slice(start + 1, end - 1), details)
  }

  private add(kind: RequestKind, start: number, text: string, details: Details): void {
    // If a computed request has escapes, its source differs from its value. Such a request stays a
    // doubt.
    if (!this.text.startsWith(text, start)) return
    this.optionalParts = this.optionalParts.filter(({ end }) => start < end)
    const around = this.optionalParts.filter(part => part.start <= start)
    const optionalBecause = (['mode', 'other', 'try'] as const).find(cause =>
      around.some(part => part.optionalBecause === cause),
    )
    this.findings.requests.push({
      kind,
      start,
      end: start + text.length,
      text,
      language: this.language,
      isAmbient: start < this.ambientEnd,
      isOptional: optionalBecause !== undefined,
      optionalBecause,
      isConditional: start < this.branchEnd,
      ...details,
    })
  }
}

/** `export { default as A } from` re-exports a value. Any other name may be a type. */
function mayPassOnTypes(node: Node): boolean {
  if (node.type !== 'ExportNamedDeclaration') return true
  return node.specifiers.some(
    specifier => 'local' in specifier && specifier.local.name !== 'default',
  )
}

function exportsNamesOnly({ body }: Program): boolean {
  const isDefault = (node: Node): boolean =>
    node.type === 'ExportDefaultDeclaration' ||
    (node.type === 'ExportNamedDeclaration' &&
      node.specifiers.some(({ exported }) => dottedNameOf(exported) === 'default'))
  return body.some(({ type }) => type.startsWith('Export')) && !body.some(isDefault)
}

/** A file with no import and no export is a script, all of whose names are global. */
function declaresGlobals({ body }: Program): boolean {
  const isModule = body.some(({ type }) => /^(TS)?(Import|Export)/.test(type))
  const augments = (node: Node): boolean =>
    node.type === 'TSModuleDeclaration' &&
    (node.kind === 'global' || node.id.type === 'StringLiteral')
  return isModule ? body.some(augments) : body.length > 0
}

function hasComment(argument: Node | undefined, mark: RegExp): boolean {
  return argument?.leadingComments?.some(({ value }) => mark.test(value)) ?? false
}

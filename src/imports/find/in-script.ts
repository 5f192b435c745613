import type { CallExpression, Node } from '@babel/types'
import { dottedNameOf, parseScript, spanOf, stringOf, unwrap, walk } from '../../edit/js-parse'
import type { FoundRequest, RequestKind } from './types'

const MODULE_CALLS = new Set([
  'require',
  'require.resolve',
  'require.resolveWeak',
  'require.include',
  'require.ensure',
  'module.hot.accept',
  'module.hot.decline',
  'require.requireActual',
  'require.requireMock',
  ...[
    'mock',
    'doMock',
    'unmock',
    'dontMock',
    'deepUnmock',
    'setMock',
    'requireActual',
    'requireMock',
    'genMockFromModule',
    'createMockFromModule',
    'unstable_mockModule',
  ].map(method => `jest.${method}`),
  ...['mock', 'doMock', 'unmock', 'doUnmock', 'importActual', 'importMock'].map(
    method => `vi.${method}`,
  ),
])

export function findInScript(text: string, language: string): FoundRequest[] {
  const requests: FoundRequest[] = []
  let ambientEnd = 0

  const add = (kind: RequestKind, start: number, value: string): void => {
    // A string with escapes is longer than its value, and no request that we could replace by
    // position.
    if (text.startsWith(value, start))
      requests.push({
        kind,
        start,
        end: start + value.length,
        text: value,
        forbidsRelative: start < ambientEnd,
      })
  }
  const addString = (kind: RequestKind, node: Node | null | undefined): void => {
    const value = stringOf(node)
    if (node && value) add(kind, spanOf(node).start + 1, value)
  }
  const addArgument = (argument: Node | null | undefined): void => {
    const node = argument && unwrap(argument)
    if (!node) return
    if (stringOf(node) !== undefined) return addString('module', node)
    if (node.type === 'ArrayExpression') return node.elements.forEach(addArgument)
    if (node.type === 'ConditionalExpression')
      return [node.consequent, node.alternate].forEach(addArgument)
    const fixed = fixedStartOf(node)
    const folder = fixed?.value.slice(0, Math.max(0, fixed.value.lastIndexOf('/')))
    if (fixed && folder) add('folder', fixed.start, folder)
  }
  const addCall = (call: CallExpression): void => {
    const [first] = call.arguments
    const callee = dottedNameOf(call.callee) ?? ''
    if (callee === 'require.context') addString('folder', first)
    else if (
      MODULE_CALLS.has(callee) ||
      (call.callee.type === 'Import' && !isIgnoredByWebpack(first))
    )
      addArgument(first)
  }

  walk(parseScript(text, language), node => {
    switch (node.type) {
      case 'ImportDeclaration':
      case 'ExportNamedDeclaration':
      case 'ExportAllDeclaration':
        return addString('module', node.source)
      case 'TSImportType':
        return addString('module', node.argument)
      case 'TSExternalModuleReference':
        return addString('module', node.expression)
      case 'CallExpression':
        return addCall(node)
      case 'TSModuleDeclaration':
        if (node.id.type === 'StringLiteral') ambientEnd = spanOf(node).end
        return undefined
      case 'NewExpression': {
        const [first, base] = node.arguments
        const isFromHere = base?.type === 'MemberExpression' && base.object.type === 'MetaProperty'
        return dottedNameOf(node.callee) === 'URL' && isFromHere && !isIgnoredByWebpack(first)
          ? addString('url', first)
          : undefined
      }
      default:
        return undefined
    }
  })
  return requests
}

/** The text before the first variable of `` `@/views/${name}` `` or `'@/views/' + name`. */
function fixedStartOf(node: Node): { start: number; value: string } | undefined {
  if (node.type === 'BinaryExpression' && node.operator === '+') return fixedStartOf(node.left)
  const value = node.type === 'TemplateLiteral' ? node.quasis[0]?.value.cooked : stringOf(node)
  return value === undefined ? undefined : { start: spanOf(node).start + 1, value }
}

function isIgnoredByWebpack(argument: Node | undefined): boolean {
  return (
    argument?.leadingComments?.some(comment => /webpackIgnore\s*:\s*true/.test(comment.value)) ??
    false
  )
}

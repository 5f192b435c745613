import path from 'node:path'
import type { CallExpression, Node } from '@babel/types'
import { lastOf } from '../../base/records'
import type { JsModule } from '../../syntax/js/module'
import { calledNameOf, dottedNameOf, spanOf, unwrap } from '../../syntax/js/parse'
import type { Span } from '../../syntax/lists'

/** One part of an expression that makes a path. */
export type PathPart =
  /** Literal text, with the span between its quotes. */
  | { kind: 'literal'; value: string; span: Span }
  /** A computed value that we can evaluate, such as `__dirname`. */
  | { kind: 'known'; value: string; isOwnFolder?: boolean }
  /** The separator that `path.join` puts between its arguments. */
  | { kind: 'slash'; value: '/' }
  | { kind: 'unknown'; node?: Node }

const SLASH: PathPart = { kind: 'slash', value: '/' }
const MAKES_A_PATH = /(^(resolve|join|path|dir|root|src)|Resolve|Join|Path|Dir|Root|Src)(?![a-z])/
/** Bounds the recursion: a constant may be made of others, and a function may call itself. */
const MAX_DEPTH = 8

/**
 * Evaluates the expressions of one config as paths, as far as that is possible without running it.
 */
export class PathExpressions {
  private depth = 0

  constructor(
    private readonly module: JsModule,
    private readonly folder: string,
    private readonly projectDir: string,
  ) {}

  /** Undefined for a node that does not evaluate to a string. */
  partsOf(expression: Node): PathPart[] | undefined {
    const node = unwrap(expression)
    switch (node.type) {
      case 'StringLiteral': {
        const { start, end } = spanOf(node)
        return [{ kind: 'literal', value: node.value, span: { start: start + 1, end: end - 1 } }]
      }
      case 'TemplateLiteral':
        return node.quasis.flatMap((quasi, index) => {
          const value = quasi.value.cooked ?? ''
          const text: PathPart[] = value ? [{ kind: 'literal', value, span: spanOf(quasi) }] : []
          const next = node.expressions[index]
          return next ? [...text, this.valueOf(next)] : text
        })
      case 'BinaryExpression':
        return node.operator === '+'
          ? [node.left, node.right].flatMap(side => this.operandOf(side))
          : undefined
      case 'CallExpression':
        return this.partsOfCall(node)
      case 'NewExpression': {
        const [first, base] = node.arguments
        const isFromHere = base?.type === 'MemberExpression' && base.object.type === 'MetaProperty'
        return first && isFromHere ? [this.ownFolder(), SLASH, ...this.operandOf(first)] : undefined
      }
      default:
        return undefined
    }
  }

  /**
   * A call inside an expression contributes only its value. Its string arguments are read
   * separately.
   */
  private operandOf(node: Node): PathPart[] {
    const isCall = /^(Call|New)Expression$/.test(unwrap(node).type)
    return (isCall ? undefined : this.partsOf(node)) ?? [this.valueOf(node)]
  }

  private partsOfCall({ callee, arguments: args }: CallExpression): PathPart[] | undefined {
    const joined = (): PathPart[] => args.flatMap(argument => [SLASH, ...this.operandOf(argument)])
    const name = calledNameOf(callee)
    const definition = this.module.valueOf(callee)
    if ('params' in definition) {
      const start = this.nested(() => this.startOfHelper(definition))
      if (start) return [start, ...joined()]
    } else if (name === 'join' || name === 'resolve') {
      const parts = joined().slice(1)
      const startsInProject = name === 'resolve' && parts[0]?.kind === 'literal'
      return startsInProject ? [{ kind: 'known', value: this.projectDir }, SLASH, ...parts] : parts
    }
    return MAKES_A_PATH.test(name) ? [{ kind: 'unknown' }, ...joined()] : undefined
  }

  /** The folder that a function such as `dir => path.join(__dirname, dir)` starts from. */
  private startOfHelper(helper: Node & { params: Node[] }): PathPart | undefined {
    const returned = returnedBy(helper)
    const parts = returned && this.partsOf(returned)
    const last = parts?.pop()
    const [parameter] = helper.params
    const endsInParameter =
      last?.kind === 'unknown' && last.node && parameter && nameIn(last.node) === nameIn(parameter)
    const value = parts && endsInParameter ? valueOfParts(parts) : undefined
    if (!parts || !value?.endsWith('/')) return undefined
    return parts.length === 2 && parts[0]?.kind === 'known' ? parts[0] : { kind: 'known', value }
  }

  private valueOf(expression: Node): PathPart {
    const node = this.module.valueOf(expression)
    if (this.isOwnFolder(node)) return this.ownFolder()
    if (node.type === 'CallExpression' && dottedNameOf(node.callee) === 'process.cwd')
      return { kind: 'known', value: this.projectDir }
    const parts = this.nested(() => this.partsOf(node))
    const [only] = parts?.length === 1 ? parts : []
    if (only?.kind === 'known') return only
    const value = parts && valueOfParts(parts)
    return value === undefined ? { kind: 'unknown', node: expression } : { kind: 'known', value }
  }

  private isOwnFolder(node: Node): boolean {
    const code = this.module.sourceOf(node)
    return /^(__dirname|import\.meta\.dirname|(\w+\.)?dirname\((__filename|\w+\(import\.meta\.url\))\))$/.test(
      code,
    )
  }

  private ownFolder(): PathPart {
    return { kind: 'known', value: this.folder, isOwnFolder: true }
  }

  private nested<Value>(read: () => Value | undefined): Value | undefined {
    if (this.depth >= MAX_DEPTH) return undefined
    this.depth++
    const value = read()
    this.depth--
    return value
  }
}

/** The text of the joined parts. Undefined if some part is unknown. */
export function valueOfParts(parts: PathPart[]): string | undefined {
  let text = ''
  for (const part of parts) {
    if (part.kind === 'unknown') return undefined
    // `path.resolve` starts anew at an absolute path.
    text = part.kind === 'known' && path.isAbsolute(part.value) ? part.value : text + part.value
  }
  return text
}

function returnedBy(helper: Node): Node | undefined {
  const body = 'body' in helper ? (helper.body as Node) : undefined
  if (body?.type !== 'BlockStatement') return body
  const statement = body.body.length === 1 ? lastOf(body.body) : undefined
  return (statement?.type === 'ReturnStatement' && statement.argument) || undefined
}

/** Gives `dir` for each of `dir`, `...dir` and `dir = ''`. */
function nameIn(node: Node): string | undefined {
  if (node.type === 'SpreadElement' || node.type === 'RestElement') return nameIn(node.argument)
  return node.type === 'AssignmentPattern' ? nameIn(node.left) : dottedNameOf(node)
}

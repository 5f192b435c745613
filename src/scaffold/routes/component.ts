import path from 'node:path'
import type { Node } from '@babel/types'
import MagicString from 'magic-string'
import type { AliasTable } from '../../aliases/alias'
import { restAfterKey } from '../../aliases/keys'
import { isComponentRequest, matchRequest } from '../../aliases/match'
import { findFile } from '../../base/find-file'
import { isInside, isRelativeRequest, relativePath, relativeRequest } from '../../base/paths'
import { spanOf, stringOf, walk } from '../../syntax/js/parse'
import { quote } from '../../syntax/js/print'
import { majorityOf } from '../../syntax/js/style'
import { requestFor } from '../requests'
import type { ExistingRoute } from './existing'
import type { RouteFile, ValueTracer } from './value-tracer'

/** How a route says which file it shows. */
export interface ComponentUse {
  source: RouteFile
  /** The value of `component`. */
  value: Node
  /** If that value is only a name: the import or the constant that declares it. */
  statement?: Node
  /**
   * The string that names the file: a request, or a part of a path that a wrapper function
   * completes.
   */
  literal: Node
  /** The path that the string stands for, and its `base` folder if it is not a request. */
  fsPath: string
  base?: string
  file: string
}

const CHUNK_NAME = /(?<=webpackChunkName\s*:\s*['"])[^'"]*/
/** The chunk name as the last argument of `require.ensure`. */
const OLD_CHUNK_NAME = /(?<=require\.ensure\([^]*,\s*['"])[^'"]*(?=['"]\s*\)\s*;?$)/

export function readComponentUse(
  tracer: ValueTracer,
  { source, component: value }: ExistingRoute,
  pagesFolder: string,
): ComponentUse | undefined {
  if (!value) return undefined
  const { module } = source
  const binding = value.type === 'Identifier' ? module.bindingOf(value.name, value) : undefined
  const statement = binding && module.parentOf(binding)
  const isSole =
    (statement?.type === 'ImportDeclaration' &&
      statement.specifiers.length === 1 &&
      binding?.type === 'ImportDefaultSpecifier') ||
    (statement?.type === 'VariableDeclaration' && statement.declarations.length === 1)
  if (binding && !isSole) return undefined

  const literals: Node[] = []
  walk(statement ?? value, child => void (stringOf(child) && literals.push(child)))
  const { rootDir, settings } = tracer.table
  const extensions = [...settings.extensions, '.vue']
  for (const literal of literals) {
    const text = stringOf(literal) ?? ''
    const requested = tracer.pathOf(text, source)
    const candidates = requested
      ? [{ fsPath: requested }]
      : [pagesFolder, rootDir].map(base => ({ base, fsPath: path.join(base, text) }))
    for (const candidate of candidates) {
      const file = findFile(candidate.fsPath, extensions)
      // A request shows its form even if its file is missing.
      if (file || requested)
        return { source, value, statement, literal, file: file ?? candidate.fsPath, ...candidate }
    }
  }
  return undefined
}

function codeOf({ source, statement, value }: ComponentUse): string {
  return source.module.sourceOf(statement ?? value)
}

export function chunkNameOf(use: ComponentUse): string | undefined {
  return (CHUNK_NAME.exec(codeOf(use)) ?? OLD_CHUNK_NAME.exec(codeOf(use)))?.[0]
}

/** The most typical use. On a tie between lazy and eager ones, a lazy one. */
export function mostUsual(uses: ComponentUse[]): ComponentUse | undefined {
  const habitOf = (use: ComponentUse): string => {
    const { source, statement, value, literal } = use
    const ownName = statement ? source.module.sourceOf(value) : ''
    return codeOf(use)
      .replace(CHUNK_NAME, '')
      .replace(OLD_CHUNK_NAME, '')
      .replace(source.module.sourceOf(literal), '')
      .replace(ownName, '')
      .replace(/\s/g, '')
  }
  const specifierFormOf = ({ literal, fsPath, file }: ComponentUse): string =>
    `${/^(\.|[^/:]*[/:])/.exec(stringOf(literal) ?? '')?.[0].replace(/^\w.*/, '')} ${fsPath === file}`
  const isEager = (use: ComponentUse): number => Number(use.statement?.type === 'ImportDeclaration')
  let alike = [...uses].sort((a, b) => isEager(a) - isEager(b))
  for (const featureOf of [habitOf, specifierFormOf]) {
    const usual = majorityOf(alike.map(featureOf))
    alike = alike.filter(use => featureOf(use) === usual)
  }
  // A page in its own folder shows whether `/index` is written.
  return alike.find(({ file }) => path.parse(file).name === 'index') ?? alike[0]
}

/** The model's code, rewritten for the new file. `importer` is the file that the code goes into. */
export function imitateUse(
  model: ComponentUse,
  page: { file: string; identifier: string; chunkName: string },
  table: AliasTable,
  importer: string,
): string {
  const { source, statement, value, literal } = model
  const whole = spanOf(statement ?? value)
  const edited = new MagicString(source.file.text)
  const { start, end } = spanOf(literal)
  const mark = source.file.text[start] === '"' ? '"' : "'"
  edited.update(start, end, quote(specifierLike(model, page.file, table, importer), mark))
  if (statement && value.type === 'Identifier') {
    walk(statement, node => {
      if (node.type === 'Identifier' && node.name === value.name)
        edited.update(spanOf(node).start, spanOf(node).start + value.name.length, page.identifier)
    })
  }
  const code = edited.slice(whole.start, whole.end)
  return code
    .replace(CHUNK_NAME, () => page.chunkName)
    .replace(OLD_CHUNK_NAME, () => page.chunkName)
}

function specifierLike(
  { literal, fsPath, file: modelFile, base }: ComponentUse,
  file: string,
  table: AliasTable,
  importer: string,
): string {
  const text = stringOf(literal) ?? ''
  const omitted = modelFile.startsWith(fsPath) ? modelFile.slice(fsPath.length) : ''
  const omitsExtension = omitted !== '' || path.extname(text) === '' || /\.[jt]sx$/.test(file)
  const shortened = omitsExtension ? file.replace(/\.\w+$/, '') : file
  const target =
    omitted.startsWith(path.sep) && path.parse(file).name === 'index'
      ? path.dirname(file)
      : shortened

  if (base) return (text.startsWith('/') ? '/' : '') + relativePath(base, target)
  if (isRelativeRequest(text)) return relativeRequest(path.dirname(importer), target)
  if (isComponentRequest(table, text)) return requestFor(table, file, importer, 'alias')
  const own = table.settings.projectAliases.find(({ key }) => restAfterKey(key, text) !== undefined)
  const name = own?.key ?? matchRequest(table, text)?.name ?? ''
  const folder = own?.target ?? matchRequest(table, name)?.target
  if (folder && isInside(folder, target)) return `${name}/${relativePath(folder, target)}`
  return requestFor(table, file, importer, own ? 'root' : 'alias')
}

import path from 'node:path'
import type { AliasTable } from '../../aliases/alias'
import { isExactKey, nameOfKey, restAfterKey } from '../../aliases/keys'
import { requestByFolder, requestByRoot } from '../../aliases/specifier-for'
import { foldName, isBelow, isInside, relativePath, relativeRequest } from '../../base/paths'
import { addTo, lastOf } from '../../base/records'
import type { Request } from '../../project/graph/request'
import { addressOf, type AddressForm } from '../../project/lookup/address'
import { namespaceOf } from '../../project/lookup/specifier'
import type { Proved } from '../../project/prove'
import type { Edit } from '../../project/revision'

const EXTENSION = /(\.d)?\.\w+$/

/**
 * The specifiers to try for a request whose file or target has moved: those of `form` first, and
 * nearest to how it is written.
 */
export function candidatesAfterMove(
  table: AliasTable,
  request: Request,
  pathAfter: (fsPath: string) => string,
  form: AddressForm = request.address.form,
): string[] {
  const { address, kind } = request
  const target = pathAfter(request.target ?? '')
  const importer = pathAfter(request.lookups[0]?.importer ?? request.file)
  const paths = kind === 'folder' ? [target] : pathsFor(request, target, pathAfter)
  const ending = address.resource.endsWith('/') ? '/' : ''
  const specifiersBy = (toRequest: (fsPath: string) => string | undefined): string[] =>
    paths.flatMap(fsPath => {
      const text = toRequest(fsPath)
      if (text === undefined) return []
      return table.disk.isFolder(fsPath) ? text + ending : text
    })

  const byPath = specifiersBy(fsPath => relativeRequest(path.dirname(importer), fsPath))
  const byRoot = specifiersBy(fsPath => requestByRoot(table, fsPath))
  const byFolder = specifiersBy(fsPath => requestByFolder(table, fsPath))
  const plain = [...byRoot, ...byPath]
  const fromBases = (bases: Base[]): string[] =>
    bases.flatMap(base => specifiersBy(fsPath => requestFrom(base, fsPath)))
  // The alias may stand for another folder in this file than in the rest of the app.
  const isScoped =
    address.fsPath !== undefined && !isInside(path.dirname(address.fsPath), request.target ?? '')
  const byScopedAlias = isScoped
    ? fromBases(basesOf(request).filter(({ start }) => start.length > 0))
    : []
  switch (form) {
    case 'component':
      return [...componentAliasesOf(table, target), ...byFolder, ...plain]
    case 'folder':
      return [...byFolder, ...plain]
    case 'root':
      return [...byScopedAlias, ...plain]
    case 'custom':
    case 'project':
      return [
        ...specifiersBy(fsPath => requestByOwnAlias(table, request, fsPath)),
        ...byScopedAlias,
        ...plain,
      ]
    case 'bare':
      return [
        ...fromBases(basesOf(request)),
        ...specifiersBy(fsPath => requestByModuleDir(table, fsPath)),
        ...plain,
      ]
    case 'relative': {
      // `url(img/a.png)` has no `./`, and keeps none.
      const hasDot = address.resource.startsWith('.')
      return [
        ...(hasDot ? [] : byPath.map(text => text.replace(/^\.\//, ''))),
        ...byPath,
        ...byRoot,
      ]
    }
  }
}

/**
 * Whether the new specifier has a `~`. A request that keeps its form keeps its `~`; otherwise this
 * is undefined.
 */
export function keptTilde(
  table: AliasTable,
  { address, specifier }: Request,
  resource: string,
): boolean | undefined {
  const { form } = addressOf(table, resource, '')
  const isImplicitlyRelative = form === 'bare' && address.form === 'relative'
  return form === address.form || isImplicitlyRelative ? specifier.hasTilde : undefined
}

/**
 * The paths to write for the target: first with as much of its name omitted as the request omits
 * today, then with less.
 */
function pathsFor(
  { address, kind, target: oldTarget = '', specifier }: Request,
  target: string,
  pathAfter: (fsPath: string) => string,
): string[] {
  const { dir, base } = path.parse(target)
  const stem = base.replace(EXTENSION, '')
  // On Windows and macOS, the request may differ from the file in letter case.
  const oldBase = foldName(path.basename(oldTarget))
  const isAliasOfFile =
    address.form === 'component' ||
    (address.form !== 'relative' &&
      !specifier.resource.includes('/') &&
      address.fsPath === oldTarget)
  if (isAliasOfFile && !/\.[jt]sx?$/.test(base)) return [target]
  const written = isAliasOfFile ? '' : path.basename(address.fsPath ?? specifier.resource)
  // The type checker refuses a request that ends in `.ts`.
  const turnsTyped = /\.tsx?$/.test(base) && !/\.tsx?$/.test(oldBase)
  if (foldName(written) === oldBase) return turnsTyped ? [path.join(dir, stem), target] : [target]

  const oldStem = oldBase.replace(EXTENSION, '')
  const dropsUnderscore = kind === 'sass' && !written.startsWith('_')
  const stems = dropsUnderscore ? [stem.replace(/^_/, ''), stem] : [stem]
  // The written extension may differ from the file's name: `./a.js` for a.ts, or `./a.scss` for
  // _a.scss.
  const writtenExtension = path.extname(written)
  const hasExtension =
    writtenExtension !== '' &&
    [oldStem, oldStem.replace(/^_/, '')].includes(
      foldName(path.basename(written, writtenExtension)),
    )
  if (hasExtension) return [...stems.map(name => path.join(dir, name + writtenExtension)), target]

  const asIndex = /^_?index$/.test(stem) && !/^_?index$/.test(written) ? [dir] : []
  // The request may name a folder with a package.json, which may have moved as a whole.
  const asPackage =
    address.fsPath && isBelow(address.fsPath, oldTarget) ? [pathAfter(address.fsPath)] : []
  return [...asIndex, ...asPackage, ...stems.map(name => path.join(dir, name)), target]
}

const componentNames = new WeakMap<AliasTable, Map<string, string[]>>()

export function componentAliasesOf(table: AliasTable, file: string): string[] {
  let names = componentNames.get(table)
  if (!names) {
    componentNames.set(table, (names = new Map()))
    for (const alias of table.components().aliases.values()) addTo(names, alias.path, alias.name)
  }
  return names.get(file) ?? []
}

/**
 * A request through the alias that it already uses, or else through the nearest of the project's
 * other aliases.
 */
function requestByOwnAlias(
  table: AliasTable,
  { address }: Request,
  fsPath: string,
): string | undefined {
  const own = [
    ...table.custom.map(({ name, path: target }) => ({ key: name, target })),
    ...table.settings.projectAliases,
  ]
  const holding = own.filter(
    ({ key, target }) =>
      target &&
      path.isAbsolute(target) &&
      (isExactKey(key) ? target === fsPath : isInside(target, fsPath)),
  )
  const alias =
    holding.find(({ key }) => restAfterKey(key, address.resource) !== undefined) ??
    holding.sort((a, b) => (b.target?.length ?? 0) - (a.target?.length ?? 0))[0]
  return alias?.target && path.posix.join(nameOfKey(alias.key), relativePath(alias.target, fsPath))
}

/** A prefix of a bare request, and the folder that it may stand for. */
interface Base {
  start: string[]
  folder: string
}

/**
 * A load path, a test runner's mapper or another mode's alias maps some prefix of the request to a
 * folder. This gives every such split, the shortest prefix first.
 */
function basesOf({ address, target = '' }: Request): Base[] {
  const names = address.resource.replace(/\/$/, '').split('/')
  const stemOf = (name = ''): string => name.replace(/^_|\..*/g, '')
  const namesTheFile = stemOf(lastOf(names)) === stemOf(path.basename(target))
  const named = namesTheFile ? target : path.dirname(target)
  return names
    .map((_name, index) => ({
      start: names.slice(0, index),
      folder: path.resolve(named, '../'.repeat(names.length - index)),
    }))
    .filter(({ start }) => start.length > 0 || !/^(\.\.?$|#)/.test(names[0] ?? ''))
}

function requestFrom({ start, folder }: Base, fsPath: string): string | undefined {
  return isBelow(folder, fsPath) ? [...start, relativePath(folder, fsPath)].join('/') : undefined
}

/** A request such as `utils/date`, where `resolve.modules` holds `src`. */
function requestByModuleDir({ settings }: AliasTable, fsPath: string): string | undefined {
  const folder = settings.moduleDirs.find(other => isInside(other, fsPath))
  return folder && relativePath(folder, fsPath)
}

/**
 * The edit for a new specifier. A `@use` gets an `as` if its namespace would change. `source` is
 * the text that holds the request.
 */
export function editFor(source: string, request: Request, { resource, text }: Proved): Edit {
  const { start, end, syntax, address } = request
  const namespace = namespaceOf(address.resource)
  if (syntax !== 'use' || namespace === namespaceOf(resource)) return { start, end, text }
  // In a config's string, the closing quote may be escaped.
  const closingQuote = /^\\?./.exec(source.slice(end))?.[0] ?? ''
  return { start, end: end + closingQuote.length, text: `${text}${closingQuote} as ${namespace}` }
}

import type { Disk } from '../../base/disk'
import type { Manifest } from '../../base/manifest'
import { packageNameOf, readManifest } from '../../base/manifest'
import { exportsOf, isInOutput, isPublished, subpathFor } from '../../base/package-exports'
import type { Export } from '../../base/package-exports'
import { relativePath, withoutExtension } from '../../base/paths'
import { isRecord } from '../../base/records'
import { memoize } from '../../base/memoize'
import type { Graph } from '../../project/graph/graph'
import { findDeepPaths } from '../../project/graph/shipped'
import { isAlias } from '../../project/lookup/address'
import type { Reader } from '../../project/reader'
import { pathReader } from '../../project/reader'
import type { Sibling } from '../../project/tool'
import { compilerOutputOf } from '../typescript/output'

/** One name under which a package gives out a file. */
interface ExportedName {
  subpath: string
  /** What is given out is built from the file. */
  isBuilt: boolean
}

/** The files whose names in the package must stay: no move can update all who ask by those. */
export function exportsReaders(graph: Graph, siblings: Sibling[]): Reader[] {
  const { files, projectDir } = graph
  const manifest = readManifest(projectDir)
  const isMember = Boolean(files.workspace?.packageAt(projectDir)?.name)
  if (!isMember && !isPublished(manifest)) return []
  const name = String(manifest.name)
  const isPublic = !manifest.private
  const asked = findAsked(graph, siblings)
  const exportedNamesOn = memoize((disk: Disk) =>
    findExportedNames(graph, [
      ...publishedBy(disk.manifestOf(projectDir)),
      ...builtAmong(asked.keys()),
    ]),
  )
  const exportedNamesOf = memoize(exportedNamesOn(graph.table.disk))
  // Under another condition, a name leads to another file than the one that we follow.
  const mustStay = (file: string, { subpath, isBuilt }: ExportedName): boolean =>
    isPublic || isBuilt || asked.get(subpath)?.has(file) === false
  const keptOf = (file: string): ExportedName[] =>
    exportedNamesOf(file).filter(exported => mustStay(file, exported))
  const entries = files.all.filter(file => keptOf(file).length > 0)

  const ofExports: Reader = {
    name: `the exports of ${name}`,
    role: 'app',
    isOfExports: true,
    failsBuild: usersFailOn(graph),
    entries,
    classify({ file, fsPath, disk }) {
      const given = new Set(exportedNamesOn(disk)(fsPath).map(({ subpath }) => subpath))
      const kept = new Set(
        keptOf(file).flatMap(({ subpath }) => (given.has(subpath) ? name + subpath : [])),
      )
      return kept.size > 0 ? `exported as ${[...kept].join(' and ')}` : undefined
    },
  }
  const deep = new Set(findDeepPaths(graph).filter(file => exportedNamesOf(file).length === 0))
  const ofDeepPaths = pathReader(`a user of ${name}`, ({ file, fsPath }) =>
    deep.has(file) && fsPath === file ? `published as ${name}/${graph.pathOf(file)}` : undefined,
  )
  const reason = `${name} exports the source of the file, and its users lack the aliases.`
  const ofSources: Reader = {
    name: `a user of ${name}`,
    role: 'judge',
    // An app may have a `main` that means nothing.
    entries: [
      ...deep,
      ...(isPublic || manifest.exports
        ? files.all.filter(file => exportedNamesOf(file).some(({ isBuilt }) => !isBuilt))
        : []),
    ],
    validate: ({ address }) => (isAlias(address) ? { reason, isGuess: true } : undefined),
  }
  return [ofExports, ofDeepPaths, ofSources]
}

/** With no bundler here, only a path or a sibling's name is surely broken. Any other may be a user's alias. */
export function usersFailOn({ build, files }: Graph): Reader['failsBuild'] {
  if (!build.isPlain) return undefined
  return ({ target, address: { form, resource }, kind, syntax, isOptional }) => {
    const isKnown =
      form === 'relative' || files.workspace?.named(packageNameOf(resource)) !== undefined
    return (
      !target &&
      !isOptional &&
      isKnown &&
      kind !== 'url' &&
      kind !== 'style-url' &&
      syntax !== 'mock'
    )
  }
}

/** Each subpath by which a sibling imports the package, with the files that it gets. */
function findAsked({ files, projectDir }: Graph, siblings: Sibling[]): Map<string, Set<string>> {
  const asked = new Map<string, Set<string>>()
  for (const { address, lookups } of siblings.flatMap(({ graph }) => graph.requests())) {
    const name = packageNameOf(address.resource)
    if (files.workspace?.named(name)?.dir !== projectDir) continue
    const subpath = address.resource.slice(name.length)
    const targets = asked.get(subpath) ?? new Set()
    for (const { target } of lookups) targets.add(target)
    asked.set(subpath, targets)
  }
  return asked
}

/** pnpm lays `publishConfig` over the rest. */
function publishedBy(manifest: Manifest): Export[] {
  const { publishConfig } = manifest
  return [...exportsOf(manifest), ...(isRecord(publishConfig) ? exportsOf(publishConfig) : [])]
}

/** A package with no `exports` may be asked for any file that it builds. */
function builtAmong(subpaths: Iterable<string>): Export[] {
  return [...subpaths]
    .map(subpath => ({ subpath, target: subpath.slice(1) }))
    .filter(({ target }) => isInOutput(target))
}

/** Gives the names that a place has by these exports. */
function findExportedNames(graph: Graph, exports: Export[]): (fsPath: string) => ExportedName[] {
  const { rootDir } = graph.table
  const sources = graph.files.under(rootDir)
  const pathsOf = memoize((fsPath: string) => pathFormsOf(graph.pathOf(fsPath)))
  const stemsOf = memoize((fsPath: string) =>
    graph.files.isUnderRoot(fsPath) ? pathFormsOf(relativePath(rootDir, fsPath)).slice(1) : [],
  )
  const givesAny = (one: Export, formsOfFile: typeof pathsOf): boolean =>
    sources.some(file => subpathIn(one, formsOfFile(file)) !== undefined)

  const built = exports.filter(one => isInOutput(one.target) && !givesAny(one, pathsOf))
  const hasEntries = graph.builds.some(({ paths }) => paths.entries.length > 0)
  const behindBuilt = built.flatMap(one => {
    const usual = one.subpath === '' && !hasEntries ? ['index', 'main'] : []
    const guesses = [...endingsOf(one.target), ...usual].map(target => ({ ...one, target }))
    return guesses.find(guess => givesAny(guess, stemsOf)) ?? []
  })
  const direct = exports.filter(one => !built.includes(one))
  // What the compiler writes for a pattern is named as its source is, and imports of it are followed.
  const isCompiled = compilerOutputOf(graph.projectDir) !== undefined
  const namesBy = (all: Export[], forms: string[], isOutput: boolean): ExportedName[] =>
    all.flatMap(one => {
      const subpath = subpathIn(one, forms)
      const isBuilt = isOutput && !(isCompiled && one.subpath.includes('*'))
      return subpath === undefined ? [] : { subpath, isBuilt }
    })
  return fsPath =>
    graph.files.isOwn(fsPath)
      ? [...namesBy(direct, pathsOf(fsPath), false), ...namesBy(behindBuilt, stemsOf(fsPath), true)]
      : []
}

function subpathIn(one: Export, forms: string[]): string | undefined {
  for (const specifier of forms) {
    const subpath = subpathFor(one, specifier)
    if (subpath !== undefined) return subpath
  }
  return undefined
}

/** `a/index.js`, `a/index` and `a`. */
function pathFormsOf(name: string): string[] {
  const stem = withoutExtension(name)
  return [name, stem, stem.replace(/\/index$/, '')]
}

/** Where in the root the source of `dist/esm/a.mjs` may be: `esm/a`, or `a`. */
function endingsOf(target: string): string[] {
  const names = target.replace(/(?<=[^/])\.[^/]*$/, '').split('/')
  return names.slice(1).map((_, index) => names.slice(index + 1).join('/'))
}

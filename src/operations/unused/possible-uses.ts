import fs from 'node:fs'
import path from 'node:path'
import { nameOfKey } from '../../aliases/keys'
import { findPackage, packageNameOf } from '../../base/manifest'
import { isInside, statOf } from '../../base/paths'
import { escapeRegExp } from '../../base/regexp'
import { pathsGivenToPlugins } from '../../project/graph/entries'
import { filesBehind, type Graph } from '../../project/graph/graph'
import { allImplicitImports } from '../../project/graph/plugin-results'
import { findShipped } from '../../project/graph/shipped'
import { addressOf } from '../../project/lookup/address'
import type { Mention } from '../../project/mentions/mention'
import { isSpecOrStory } from '../../syntax/file-kinds'
import { isCode, isDeclarationFile, isScript, isSource } from '../../syntax/find/in-file'
import { FOR_TESTS } from './companions'
import type { DeadCodeContext } from './context'
import { findCopied } from './copied'

/** Files that something may use, and the reason, which is only computed when it is needed. */
export type PossibleUse = [files: string[], reason: () => string]

export const ONLY_TESTED = 'Only a test or a story may load it.'

/** Top folders whose files a host or a back end loads by convention. */
const FOR_THE_SERVER = /^(api|server|netlify|functions|backend|static|uploads|migrations|scripts)\//
const PICTURE = /\.(png|jpe?g|gif|svg|webp|avif|mp4|webm)$/i

/** The files that a file may use besides its plain imports. */
export function possibleUsesFrom(
  { graph, mentions, autoImported }: DeadCodeContext,
  file: string,
): PossibleUse[] {
  const source = graph.sources.get(file)
  const contexts = source?.requests.filter(({ kind }) => kind === 'folder') ?? []
  const how = source?.parseError ? ', in a file that cannot be read,' : ''
  return [
    ...contexts.map((request): PossibleUse => [
      request.members,
      () =>
        `A ${request.context?.glob ? 'glob' : 'require.context or computed import'} at ${graph.formatPosition(request)} may load it.`,
    ]),
    ...mentions.in(file).flatMap(doubt => usesOfDoubt(graph, doubt, how)),
    [autoImported.namedIn(file), () => `${graph.nameOf(file)} uses a name that it exports.`],
    [twinsOf(graph, file), () => `Another tool may load it instead of ${graph.nameOf(file)}.`],
  ]
}

function usesOfDoubt(graph: Graph, doubt: Mention, how = ''): PossibleUse[] {
  const reason = (): string => `The text at ${graph.formatPosition(doubt)}${how} may refer to it.`
  return doubt.usage === 'code' ? [doubt.files, doubt.farther].map(files => [files, reason]) : []
}

/** The possible uses that do not start from the app's own files. */
export function usesFromElsewhere(context: DeadCodeContext): PossibleUse[] {
  const { graph, readers, mentions, autoImported, isListable, staying } = context
  const { all, links } = graph.files
  const loaders = readers.all.filter(({ role }) => role !== 'validator')
  return [
    ...mentions.fromOutside().flatMap(doubt => usesOfDoubt(graph, doubt)),
    ...aliasesForPackages(graph).map(([key, files]): PossibleUse => [
      files,
      () => `A package may import it as ${key}.`,
    ]),
    [filesAskedByDependencies(graph), () => 'A package may import it through an alias.'],
    ...pathsGivenToPlugins(graph).map((fsPath): PossibleUse => [
      graph.files.isUnderRoot(fsPath) ? [fsPath, ...graph.files.under(fsPath)] : [],
      () => "The build's config names it.",
    ]),
    [
      readByPlugins(graph).filter(file => !autoImported.files.has(file)),
      () => 'A plugin reads it.',
    ],
    ...allImplicitImports(graph.pluginResults).map(({ target }): PossibleUse => [
      otherVariantsOf(graph, target),
      () => `A plugin may load it, as it does ${graph.nameOf(target)}.`,
    ]),
    ...findCopied(context).map(([mention, files]): PossibleUse => [
      files,
      () => `The config may copy it, at ${graph.formatPosition(mention)}.`,
    ]),
    ...loaders.map(({ name, role, entries }): PossibleUse => [
      role === 'guess' ? entries.filter(isListable) : entries,
      () => `Only ${name} may load it.`,
    ]),
    [
      all.filter(file => isSpecOrStory(file) || FOR_TESTS.test(graph.pathOf(file))),
      () => ONLY_TESTED,
    ],
    [
      all.filter(file => FOR_THE_SERVER.test(graph.pathOf(file)) && isListable(file)),
      () => "Its folder's name suggests that a server or a script loads it.",
    ],
    [
      all.filter(file => isScript(file) && isListable(file) && graph.textOf(file).startsWith('#!')),
      () => 'It starts with #!, so it may be run directly.',
    ],
    // A tool that we do not know may find the files that we never list, and then follow what they
    // name.
    ...[...all.filter(file => !isListable(file)), ...staying].map((file): PossibleUse => [
      [file],
      () => `Only ${graph.nameOf(file)} may load it.`,
    ]),
    ...mentions
      .inDocuments()
      .map((mention): PossibleUse => [
        mention.folder ? [] : mention.files.filter(file => PICTURE.test(file)),
        () => `${graph.nameOf(mention.file)} embeds it.`,
      ]),
    ...links.map((link): PossibleUse => [
      linkedFiles(graph, link),
      () => `The link ${graph.nameOf(link)} points to it.`,
    ]),
    [
      findShipped(graph),
      () => 'The package ships it. If it is never published, make it "private".',
    ],
  ]
}

/** A file that cannot even be searched may use any file. */
export function usesByUnreadFiles(
  { graph, mentions }: DeadCodeContext,
  isReached: (file: string) => boolean,
): PossibleUse[] {
  const { files } = graph
  const hidesSources = (file: string): boolean =>
    files.unreadable.includes(file)
      ? isInside(files.root, file)
      : !files.has(file) || isReached(file)
  return mentions
    .unread()
    .filter(({ file, mayReachAnyFile }) => mayReachAnyFile && hidesSources(file))
    .map(({ file }) => [
      graph.files.all,
      () => `${graph.nameOf(file)} cannot be fully read, and may load it.`,
    ])
}

/**
 * Files that another tool or mode may resolve the same request to: Ring.ts beside Ring.js, or
 * _a.import.scss beside _a.scss.
 */
function twinsOf({ files }: Graph, file: string): string[] {
  if (/\.s[ac]ss$/.test(file)) return files.named(file.replace(/\.\w+$/, '.import'))
  if (!isScript(file)) return []
  return files.named(file.replace(/\.\w+$/, '')).filter(twin => twin !== file && isScript(twin))
}

/**
 * The other variants of a file: logo.beta.js, if a plugin has replaced logo.js with logo.acme.js.
 */
function otherVariantsOf({ files }: Graph, file: string): string[] {
  const plainOf = (variant: string): string => variant.replace(/\.[\w-]+(?=\.\w+$)/, '')
  const plain = plainOf(file)
  if (plain === file || !files.has(plain)) return []
  return files.under(path.dirname(file)).filter(other => plainOf(other) === plain)
}

/**
 * The files that plugins read. A plugin that reads all the code, as for class names, uses no one
 * file of it. Its reads of files that the bundler also reads are not always seen, so reading most
 * of those counts as all.
 */
function readByPlugins({ pluginResults, files, targets }: Graph): string[] {
  const code = files.underRoot().filter(file => isCode(file) && !isDeclarationFile(file))
  const imported = code.filter(file => targets().has(file))
  const unread = code.filter(file => !pluginResults.read.has(file))
  const scansAll = unread.every(file => targets().has(file)) && unread.length <= imported.length / 2
  return [...pluginResults.read].filter(file => !scansAll || !isCode(file))
}

function linkedFiles({ files }: Graph, link: string): string[] {
  if (!statOf(link)) return []
  const target = files.canonical(fs.realpathSync(link))
  return files.isUnderRoot(target) ? [target, ...files.under(target)] : []
}

/**
 * The aliases that replace a package, or name one file, with the files behind each. Dependencies
 * see these aliases too.
 */
function aliasesForPackages({
  table,
  builds,
  files,
  projectDir,
}: Graph): [key: string, files: string[]][] {
  const custom = table.custom.map(({ name, path: target }) => ({ key: name, target }))
  return [...builds.flatMap(build => build.table.settings.projectAliases), ...custom].flatMap(
    ({ key, target }): [string, string[]][] => {
      if (!target || !path.isAbsolute(target)) return []
      const fsPath = path.resolve(target)
      const replacesPackage = findPackage(projectDir, packageNameOf(nameOfKey(key))) !== undefined
      return [[key, [...files.named(fsPath), ...(replacesPackage ? files.under(fsPath) : [])]]]
    },
  )
}

/**
 * The files that a dependency imports through one of the project's own aliases. Only the dependency
 * files that the project imports are searched.
 */
function filesAskedByDependencies(graph: Graph): string[] {
  const { table, files } = graph
  const names = [
    ...table.settings.projectAliases.map(({ key }) => key),
    ...table.custom.map(({ name }) => name),
  ]
  if (names.length === 0) return []
  const starts = names.map(name => escapeRegExp(nameOfKey(name))).join('|')
  const aliased = new RegExp(`(?<=['"]~?)(?:${starts})/[^'"\\s]+`, 'g')
  const imported = new Set(graph.requests().flatMap(filesBehind))
  return [...imported]
    .filter(file => files.isDependency(file) && isSource(file))
    .flatMap(file =>
      (graph.textOf(file).match(aliased) ?? []).flatMap(
        text => addressOf(table, text, file).fsPath ?? [],
      ),
    )
    .flatMap(fsPath => [...files.named(fsPath), ...files.named(path.join(fsPath, 'index'))])
}

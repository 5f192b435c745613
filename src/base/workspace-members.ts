import path from 'node:path'
import { parse, type ParseError } from 'jsonc-parser'
import { readAnyText } from './any-text'
import { AutoAliasError, causeIn, messageOf } from './errors'
import { loadFastGlob } from './globs'
import { findProjectDir, hasBrokenManifest, readManifest } from './manifest'
import {
  ancestorsOf,
  compareText,
  entriesOf,
  findRepository,
  isFile,
  isInside,
  relativePath,
  toPosix,
} from './paths'
import { stringsIn, valueAt } from './records'

export const PNPM_LIST = 'pnpm-workspace.yaml'
const LERNA_LIST = 'lerna.json'
/** Files that make a project of a folder with no package.json, as under Nx. */
const PROJECT_FILES = [
  'project.json',
  ...['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map(ending => `vite.config.${ending}`),
]
const BUNDLER_CONFIG = /^(vite|vue)\.config\./
const RUNS_BUNDLER = /\b(vite|vue-cli-service)\b(?!-)/

export function listsPackages(folder: string): boolean {
  return (
    [PNPM_LIST, LERNA_LIST, 'nx.json'].some(name => isFile(path.join(folder, name))) ||
    readManifest(folder).workspaces !== undefined
  )
}

export function hasProjectFile(folder: string): boolean {
  // Listing the folder would tie the cache to all that comes and goes in, say, the home folder.
  return PROJECT_FILES.some(name => isFile(path.join(folder, name)))
}

/** The folders of a workspace's packages. Empty if the list of packages cannot be read. */
export function membersOf(top: string): string[] {
  const patterns = readList(top).patterns.map(pattern => toPosix(pattern, '\\').replace(/\/+$/, ''))
  const excluded = patterns.flatMap(pattern => /^!(?:\.\/)?(.*)/.exec(pattern)?.[1] ?? [])
  const listed = findFiles(
    top,
    patterns.filter(pattern => !pattern.startsWith('!')).map(pattern => `${pattern}/package.json`),
    excluded.map(one => `${one}/package.json`),
  )
  const hasNx = isFile(path.join(top, 'nx.json'))
  const names = hasNx ? '{project.json,vite.config.*}' : 'vite.config.*'
  const unlisted =
    (hasNx || patterns.length === 0) && !hasOwnBundler(top)
      ? findFiles(top, [`{*,*/*,*/*/*,*/*/*/*}/${names}`])
      : []
  const folders = [
    ...listed.map(file => path.dirname(file)),
    ...unlisted
      .filter(file => PROJECT_FILES.includes(path.basename(file)))
      .map(file => path.dirname(file))
      .filter(folder => hasNx || findProjectDir(folder) === top),
  ]
  return [...new Set(folders)].filter(folder => folder !== top).sort(compareText)
}

/** The library is loaded here, so that an app outside any workspace does not pay for it. */
function findFiles(top: string, patterns: string[], ignore: string[] = []): string[] {
  if (patterns.length === 0) return []
  const options = {
    cwd: top,
    ignore: ['**/node_modules', '**/dist', ...ignore],
    followSymbolicLinks: false,
    suppressErrors: true,
  }
  return loadFastGlob()
    .sync(patterns, options)
    .map(file => path.resolve(top, file))
}

/**
 * Whether the folder is an app itself. The configs in its subfolders are then part of that one app.
 */
function hasOwnBundler(folder: string): boolean {
  return (
    entriesOf(folder).some(({ name }) => BUNDLER_CONFIG.test(name)) ||
    stringsIn(readManifest(folder).scripts).some(line => RUNS_BUNDLER.test(line))
  )
}

interface PackageList {
  patterns: string[]
  /** The file that cannot be read, and why: a clause with no full stop. */
  problem?: { file: string; cause: string }
}

function readList(top: string): PackageList {
  const textOf = (name: string): string => readAnyText(path.join(top, name)).text
  const withProblem = (name: string, cause: string): PackageList => ({
    patterns: [],
    problem: { file: path.join(top, name), cause },
  })
  const [ofPnpm, ofLerna] = [textOf(PNPM_LIST), textOf(LERNA_LIST)]

  if (/^(<{7}|>{7}) /m.test(ofPnpm)) return withProblem(PNPM_LIST, 'it has conflict markers')
  try {
    const yaml: typeof import('js-yaml') | undefined = ofPnpm ? require('js-yaml') : undefined
    const packages = valueAt(yaml?.load(ofPnpm), ['packages'])
    if (packages) return { patterns: stringsIn(packages) }
  } catch (error) {
    return withProblem(PNPM_LIST, causeIn(messageOf(error)))
  }

  const { workspaces } = readManifest(top)
  if (workspaces)
    return {
      patterns: stringsIn(
        Array.isArray(workspaces) ? workspaces : valueAt(workspaces, ['packages']),
      ),
    }
  if (hasBrokenManifest(top) && textOf('package.json').includes('workspaces'))
    return withProblem('package.json', 'it is not valid JSON')

  if (!ofLerna) return { patterns: [] }
  // Lerna reads JSON5, so comments and trailing commas may stand there.
  const errors: ParseError[] = []
  const { packages = ['packages/*'] } = parse(ofLerna, errors, { allowTrailingComma: true }) ?? {}
  return errors.length > 0
    ? withProblem(LERNA_LIST, 'it is not valid JSON')
    : { patterns: stringsIn(packages) }
}

/**
 * A list of packages above the project that cannot be read. Without it, other packages that use a
 * file would be overlooked. The list in `readable` has been read already.
 */
export function findUnreadList(projectDir: string, readable?: string): PackageList['problem'] {
  const repository = findRepository(projectDir)
  return ancestorsOf(projectDir)
    .filter(folder => folder !== readable && (!repository || isInside(repository, folder)))
    .map(folder => readList(folder).problem)
    .find(Boolean)
}

export function requireReadableList(projectDir: string): void {
  const { file, cause } = findUnreadList(projectDir) ?? {}
  if (!file) return
  throw new AutoAliasError(
    `${relativePath(projectDir, file)} cannot be read (${cause}), so the workspace's packages are unknown. Correct that first.`,
  )
}

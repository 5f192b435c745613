import path from 'node:path'
import type { ValueRole } from '../../syntax/find/request'
import type { Span } from '../../syntax/lists'
import type { ParsedProject } from '../analysis'
import { hasPlugins } from '../graph/ask-bundlers'
import { addressOf } from '../lookup/address'
import type { BaseFolder, Config, ConfigFindings } from './written-path'

/** What the position of a string in a script or in JSON tells about it. */
export interface StringContext {
  /** The key of the nearest property. */
  key?: string
  role?: ValueRole
  /**
   * Whether the string is a property key or the first of a pair, and so a name rather than a path.
   */
  isKey?: boolean
  isOpen?: boolean
  isInBuild: boolean
}

const ROOT_DIR = /^!?<rootDir>\/?/
/** Reads a lone string, which has no code around it to give a base folder. */
export function readString(
  parsed: ParsedProject,
  config: Config,
  span: Span,
  { key, role, isKey, isOpen, isInBuild }: StringContext,
): ConfigFindings {
  const text = config.text.slice(span.start, span.end)
  // `to: 'static/img'` is a path in the output, however much it looks like one in the project.
  const isName = role === 'label' && key !== 'loader'
  const isAliasName = key === 'find' || (isKey && role === 'lookup')
  // An auto-import plugin takes a request as a key: `{ '@/lib/http': ['get'] }`.
  if (
    isKey &&
    !isAliasName &&
    isInBuild &&
    text.startsWith('@/') &&
    parsed.graph.builds.some(hasPlugins)
  )
    return { paths: [], requests: [{ ...span, text, kind: 'module' }] }
  if (isName || isAliasName || (isKey && key !== undefined && role !== 'filter'))
    return { paths: [], requests: [] }
  const rootDir = ROOT_DIR.exec(text)?.[0]
  const isServed =
    config.kind === 'tool' || (isInBuild && parsed.graph.someBundler('servesProject'))
  const alias = role === 'lookup' ? aliasAtStartOf(parsed, text) : undefined
  const mark =
    rootDir ?? alias?.mark ?? markOf(text, isServed && (role === 'lookup' || key === 'entry'))
  const starts = alias ? [alias] : knownBases(parsed, config, key, rootDir)
  const isRequest = /^[~@]/.test(text) && !isOpen && role !== 'lookup' && isInBuild
  return {
    paths: [
      {
        pieces: [{ start: span.start + mark.length, end: span.end }],
        notation: 'string',
        bases: starts ?? usualBases(parsed, config),
        isSurelyPath: starts !== undefined || role === 'scan' || role === 'lookup',
        mayBeMissing: starts !== undefined,
        isCopied: key === 'from',
        role,
        isOpen,
        isInBuild,
      },
    ],
    requests: isRequest ? [{ ...span, text, kind: text.startsWith('~') ? 'sass' : 'module' }] : [],
  }
}

/** One alias may lead to another, as `'@ui': '@/components/ui'` does. */
function aliasAtStartOf(
  { graph }: ParsedProject,
  text: string,
): (BaseFolder & { mark: string }) | undefined {
  const [mark] = /^[@~#][^/]*\//.exec(text) ?? []
  const { fsPath } = mark ? addressOf(graph.table, mark.slice(0, -1), '') : {}
  return mark && fsPath && path.isAbsolute(fsPath) ? { folder: fsPath, mark } : undefined
}

/**
 * The prefix to skip: the `!` of a negated glob, or the `/` of an alias target that starts from the
 * project.
 */
function markOf(text: string, takesSlash: boolean): string {
  return text.startsWith('!') || (takesSlash && text.startsWith('/')) ? text.charAt(0) : ''
}

/** A tool resolves a relative path from its config's folder, or from the folder where it runs. */
export function usualBases({ graph }: ParsedProject, { file }: Config): BaseFolder[] {
  const folder = path.dirname(file)
  const project = { folder: graph.projectDir }
  return folder === graph.projectDir ? [project] : [{ folder, isOwnFolder: true }, project]
}

function knownBases(
  parsed: ParsedProject,
  config: Config,
  key?: string,
  rootDir?: string,
): BaseFolder[] | undefined {
  // The i18n plugin resolves `localeDir` from `src`.
  if (key === 'localeDir') return [{ folder: path.join(parsed.graph.projectDir, 'src') }]
  if (key === 'outputDir' || key === 'publicDir') return [{ folder: parsed.graph.projectDir }]
  if (!rootDir) return undefined
  const reportedRoots = parsed.toolReports.flatMap(({ rootDirs }) =>
    rootDirs.map(folder => ({ folder })),
  )
  return [...usualBases(parsed, config), ...reportedRoots]
}

export function addAll(whole: ConfigFindings, { paths, requests }: ConfigFindings): void {
  whole.paths.push(...paths)
  whole.requests.push(...requests)
}

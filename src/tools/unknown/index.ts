import path from 'node:path'
import { once } from '../../base/memoize'
import { filesBehind, type Graph } from '../../project/graph/graph'
import { isAlias } from '../../project/lookup/address'
import { isDefinite } from '../../project/mentions/mentions'
import { findScriptsNeedingTool } from '../../project/needs-tool'
import { isInCode, type Reader } from '../../project/reader'
import type { ReaderSetup, Tool } from '../../project/tool'
import { isDeclarationFile, isScript } from '../../syntax/find/in-file'

const BUNDLER = /^(webpack|rollup|esbuild|vite|browserify|parcel|gulp)\b/
const CONFIG_NAME = /conf(ig)?\b|rc\.\w+$|^main\./i
const OTHER_CONFIG_NAME =
  /\.(json[c5]?|ya?ml|toml|html?|ejs|sh|bat|cmd)$|^\.\w+rc$|^\.env|^(Dockerfile|Makefile)$/

/** The configs whose globs name files that a command or a test runner runs. */
const RUNS_ITS_FILES =
  /^package\.json$|mocha|karma|\bava\b|jasmine|wdio|nightwatch|cypress|playwright/

/**
 * Claims the scripts that no known tool starts from. Whatever runs them is assumed to resolve no
 * more than Node does.
 */
export const unknownTools: Tool = { readers: unclaimedReaders }

function unclaimedReaders(setup: ReaderSetup): Reader[] {
  const { graph, earlier: known } = setup
  const loaders = known.filter(({ role }) => role !== 'validator')
  const isReached = (file: string): boolean => loaders.some(({ reached }) => reached.has(file))
  const claimed = new Set(loaders.flatMap(({ entries }) => entries))
  const isUnclaimed = (file: string): boolean =>
    isScript(file) && !isDeclarationFile(file) && !claimed.has(file)
  const outside = graph.files.all.filter(file => !graph.files.isUnderRoot(file))

  const strays = outside.filter(
    file => graph.sources.has(file) && isUnclaimed(file) && !isReached(file),
  )
  const named = outside
    .filter(file => mayStartScripts(graph, file))
    .flatMap(file => scriptsNamedIn(setup, file))
  const inNode = known.find(({ engine }) => engine === 'node')?.reached ?? []
  const loadedByVariable = [...inNode, ...strays].flatMap(file =>
    scriptsLoadedByVariable(setup, file),
  )
  return [
    guess(
      graph,
      'a file that a config or package.json names',
      [...named, ...loadedByVariable].filter(isUnclaimed),
      'which a config or package.json names',
    ),
    guess(graph, 'a script outside the root', strays, 'a script outside the root'),
  ]
}

function guess(graph: Graph, name: string, entries: string[], what: string): Reader {
  const origins = once(() => {
    const needingTool = entries.length > 0 ? findScriptsNeedingTool(graph) : new Set()
    return originsOf(
      graph,
      entries.filter(entry => !needingTool.has(entry)),
    )
  })
  return {
    name,
    role: 'guess',
    entries,
    reads: isInCode,
    validate({ request, address }) {
      const origin = isAlias(address) && origins().get(request.file)
      if (!origin) return undefined
      const script = graph.nameOf(origin)
      return {
        reason: `This file is loaded through ${script}, ${what}. The tool that runs it may follow only relative paths.`,
        cure: 'If that tool knows the aliases, pass --force to "rewrite". If nothing runs the script, remove it.',
        isGuess: true,
      }
    },
  }
}

/** For each file, an entry that leads to it. */
function originsOf(graph: Graph, entries: string[]): Map<string, string> {
  const origins = new Map(entries.map(entry => [entry, entry]))
  for (const [file, entry] of origins) {
    const requests = graph.sources.get(file)?.requests.filter(isInCode) ?? []
    for (const next of requests.flatMap(filesBehind))
      if (!origins.has(next)) origins.set(next, entry)
  }
  return origins
}

/**
 * Whether the file is a config that may run the scripts it names. Any other script that names a
 * file, such as a code generator, more likely edits it than runs it.
 */
function mayStartScripts(graph: Graph, file: string): boolean {
  const source = graph.sources.get(file)
  if (!source) return OTHER_CONFIG_NAME.test(path.basename(file))
  return (
    CONFIG_NAME.test(path.basename(file)) || source.requests.some(({ text }) => BUNDLER.test(text))
  )
}

function scriptsNamedIn({ graph, mentions }: ReaderSetup, file: string): string[] {
  return mentions
    .in(file)
    .filter(isDefinite)
    .flatMap(({ usage, folder, files, text, address }) => {
      // A tool that is given an alias must know the aliases.
      if (usage !== 'code' || isAlias(address)) return []
      // A glob shows that the tool reads the files, not that it follows their imports.
      if (text.includes('*') && !RUNS_ITS_FILES.test(path.basename(file))) return []
      return !folder || text.includes('*') ? files : graph.files.named(path.join(folder, 'index'))
    })
}

/**
 * `require(path.join(folder, name))` may load any script beside the file, or in a folder that it
 * names.
 */
function scriptsLoadedByVariable({ graph, mentions }: ReaderSetup, file: string): string[] {
  if (!graph.sources.get(file)?.loadsByVariable) return []
  const folder = path.dirname(file)
  const beside = graph.files.isUnderRoot(folder) ? graph.files.under(folder) : []
  return [
    ...beside,
    ...mentions
      .in(file)
      .filter(isDefinite)
      .flatMap(({ usage, files }) => (usage === 'code' ? files : [])),
  ]
}

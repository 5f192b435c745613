import path from 'node:path'
import { readManifest } from '../../base/manifest'
import { isInside } from '../../base/paths'
import { findEntry } from '../../project/graph/entries'
import type { Graph } from '../../project/graph/graph'
import { isAlias, needsPlugin } from '../../project/lookup/address'
import { isInCode, type Reader } from '../../project/reader'
import type { ReaderSetup, Tool } from '../../project/tool'
import { readArguments, valueOf } from '../../syntax/shell/arguments'
import { allScriptCommands, type ScriptCommand } from '../../syntax/shell/commands'
import { isOfBuildScript } from '../../syntax/shell/purpose'

/** The names of bundlers, as programs or as packages that a build script may load. */
const BUNDLER =
  /^(webpack|rollup|rolldown|esbuild|rspack|rsbuild|parcel|browserify|tsup|tsdown|unbuild|microbundle|bili|poi|mix|encore)(-cli|-dev-server)?$/
/** Compilers that process just the files and folders that they are given. */
const COMPILER = /^(sass|node-sass|lessc|stylus|postcss|tailwindcss|babel|swc)$/
/** The config names that do not start with their program's name. */
const CONFIG_STEMS = new Map([
  ['mix', 'webpack.mix'],
  ['encore', 'webpack.config'],
  ['unbuild', 'build.config'],
])
/** A config that loads the host's config, or our API, knows the aliases. */
const TAKES_ALIASES =
  /@vue\/cli-service\/(webpack\.config|lib\/Service)|^@vue\/cli-service$|vue-cli-plugin-auto-alias/

/** A script may build the same sources with another bundler, or with webpack and its own config. */
export const otherBundlers: Tool = {
  readers(setup) {
    const commands = allScriptCommands(readManifest(setup.graph.projectDir))
    const readers = commands.flatMap(command => readerOf(setup, command) ?? [])
    return [
      ...new Map(readers.map(reader => [`${reader.name} ${reader.entries}`, reader])).values(),
    ]
  },
}

function readerOf(
  { graph, mentions, earlier }: ReaderSetup,
  command: ScriptCommand,
): Reader | undefined {
  const found = findConfig(graph, command)
  if (!found) return undefined
  // A config may also load a source, for its settings.
  const configs = [...graph.reach(found.files)].filter(file => !graph.files.isUnderRoot(file))
  const requests = configs.flatMap(file => graph.sources.get(file)?.requests ?? [])
  if (requests.some(({ text }) => TAKES_ALIASES.test(text))) return undefined

  // Sass takes its arguments as `from:to`.
  const fromArguments = command.args
    .flatMap(word => word.split(/[:=]/))
    .map(word => path.resolve(graph.projectDir, command.folder, word))
    .flatMap(fsPath =>
      COMPILER.test(found.bundler) && isInside(graph.files.root, fsPath)
        ? [fsPath, ...graph.files.under(fsPath)]
        : findEntry(graph, fsPath),
    )
  const named = [
    ...fromArguments,
    ...[...configs, ...fromArguments].flatMap(file =>
      graph.files.isUnderRoot(file) ? [] : mentions.filesNamedIn(file),
    ),
  ]
  const entries = [...new Set(named)].filter(
    file => graph.sources.has(file) && graph.files.isUnderRoot(file),
  )
  // If no text names an entry, it is most likely the app's own.
  const isKnown = entries.length > 0
  if (!isKnown && COMPILER.test(found.bundler)) return undefined
  const usual = [
    ...(earlier.find(({ engine }) => engine === 'bundler')?.entries ?? []),
    ...findEntry(graph, 'src/index'),
  ]

  const text = configs.map(graph.textOf).join('\n')
  const defines = (resource: string): boolean =>
    ["'", '"', '`'].some(quote => text.includes(quote + resource.split('/')[0] + quote))
  const name = found.files[0]
    ? `${found.bundler} with ${graph.nameOf(found.files[0])}`
    : found.bundler
  return {
    name,
    role: 'guess',
    entries: isKnown ? entries : usual,
    reads: isInCode,
    validate({ address }) {
      if (!isAlias(address) || defines(address.resource)) return undefined
      return {
        reason: `A script builds the file by ${name}, which lacks this alias.`,
        cure: 'Give that tool the aliases, or import by a relative path.',
        // The tool may take aliases from tsconfig.json, or from a config that we have not found.
        isGuess: !isKnown || !needsPlugin(address) || found.files.length === 0,
        passesCheck: !isOfBuildScript(command),
      }
    },
  }
}

/** The bundler that a command runs, directly or through a script of the project, and its config. */
function findConfig(
  graph: Graph,
  { program, args, folder }: ScriptCommand,
): { bundler: string; files: string[] } | undefined {
  const locate = (name: string): string[] =>
    findEntry(graph, path.resolve(graph.projectDir, folder, name))
  if (program === 'node') {
    const files = locate(args.find(word => !word.startsWith('-')) ?? '')
    const requests = [...graph.reach(files)].flatMap(
      file => graph.sources.get(file)?.requests ?? [],
    )
    const bundler = requests.map(({ text }) => BUNDLER.exec(text)?.[1]).find(Boolean)
    return bundler ? { bundler, files } : undefined
  }

  if (COMPILER.test(program)) return { bundler: program, files: [] }
  const bundler = BUNDLER.exec(program)?.[1]
  if (!bundler) return undefined
  const given = valueOf(
    readArguments(args, { takesValue: flag => /^(-c|--config)$/.test(flag) }),
    '--config',
    '-c',
  )
  // The host's own config knows the aliases.
  if (given && TAKES_ALIASES.test(given)) return undefined
  const stem = CONFIG_STEMS.get(bundler) ?? `${bundler}.config`
  const usual = graph.files.all.filter(file =>
    file.startsWith(path.resolve(graph.projectDir, folder, `${stem}.`)),
  )
  return { bundler, files: given && !given.startsWith('-') ? locate(given) : usual }
}

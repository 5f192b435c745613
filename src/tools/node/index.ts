import path from 'node:path'
import { bundlerName } from '../../base/command-names'
import { findFile } from '../../base/find-file'
import { readManifest } from '../../base/manifest'
import { findEntry } from '../../project/graph/entries'
import { isInCode, type Proposal, type Reader } from '../../project/reader'
import type { ReaderSetup, Tool } from '../../project/tool'
import { allScriptCommands, type ScriptCommand } from '../../syntax/shell/commands'
import { isOfBuildScript } from '../../syntax/shell/purpose'
import { manifestResolvers } from './manifest-resolvers'

const CONFIG_NAME =
  /^(vue|babel|postcss|jest|tailwind|eslint|stylelint|prettier)\.config\.[cm]?js$|^\.\w+rc\.c?js$/
const READ_BY_BUILD = /^\.?(babel|postcss|tailwind)/
const EXTENSIONS = ['.js', '.json', '.node']

/** Node runs the configs and the scripts of package.json, and whatever those require. */
export const node: Tool = {
  readers: nodeReaders,
  resolvers: (_build, projectEnv) => manifestResolvers(projectEnv),
}

function nodeReaders({ host, graph, toolReports }: ReaderSetup): Reader[] {
  const { projectDir, files } = graph
  const configs = files.all.filter(
    file => path.dirname(file) === projectDir && CONFIG_NAME.test(path.basename(file)),
  )
  const commands = allScriptCommands(readManifest(projectDir))
  // With a flag such as `-r`, Node may have a loader that resolves more.
  const scriptsOf = ({ program, args: [script], folder }: ScriptCommand): string[] =>
    /^node(mon)?$/.test(program) && script && !script.startsWith('-')
      ? findEntry(graph, path.resolve(projectDir, folder, script))
      : []
  // The scripts that the config has loaded, however it computed their paths.
  const loaded = graph.builds
    .flatMap(({ paths }) => paths.configScripts)
    .filter(file => files.has(file))
  const entries = [
    host.configFile,
    ...configs,
    ...commands.flatMap(scriptsOf),
    ...loaded,
    ...toolReports
      .flatMap(({ setupFiles }) => setupFiles)
      .flatMap(({ file, isForNode }) => (isForNode ? file : [])),
  ]
  // The bundler's own config has loaded, so only the other configs and the build scripts can break
  // the build.
  const inBuild = [
    ...configs.filter(file => READ_BY_BUILD.test(path.basename(file))),
    ...commands.filter(isOfBuildScript).flatMap(scriptsOf),
  ]
  const ofBuild: Reader = {
    name: 'Node',
    role: 'validator',
    entries: inBuild,
    passes: isInCode,
    failsBuild: ({ target, isConditional, isOptional, isLazy, kind, syntax }) =>
      !target &&
      !isOptional &&
      !isConditional &&
      !isLazy &&
      kind === 'module' &&
      syntax !== 'comment',
  }
  return [nodeReader('Node', 'app', entries), ofBuild]
}

export function nodeReader(name: string, role: Reader['role'], entries: string[]): Reader {
  return {
    name,
    role,
    engine: 'node',
    entries,
    reads: isInCode,
    passes: ({ syntax, target = '' }) => syntax !== 'comment' && !target.endsWith('.vue'),
    validate(proposal) {
      if (nodeFollows(proposal)) return undefined
      // A list of routes can be loaded without ever calling its lazy imports.
      const isGuess = proposal.request.isConditional || proposal.target.endsWith('.vue')
      return {
        reason: `Node loads the file without ${bundlerName(proposal.table.settings)}, and follows only relative paths.`,
        isGuess,
      }
    },
  }
}

export function nodeFollows({
  request,
  address: { form, fsPath = '' },
  target,
  table,
}: Proposal): boolean {
  if (form !== 'relative') return form === 'bare'
  return request.kind !== 'module' || findFile(fsPath, EXTENSIONS, table.disk) === target
}

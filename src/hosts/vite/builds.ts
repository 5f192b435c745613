import path from 'node:path'
import type { Settings } from '../../aliases/alias'
import { buildTable } from '../../aliases/table'
import { AutoAliasError } from '../../base/errors'
import { warnOnce } from '../../base/log'
import { findPackage } from '../../base/manifest'
import { isFolder, relativePath } from '../../base/paths'
import { matchesText } from '../../base/regexp'
import type { ProjectEnv } from '../../base/shell'
import { optionsWithoutPlugin } from '../../options/read'
import type { Build, ConfigPaths, Load, Loading } from '../../project/build'
import type { OtherModes } from '../../project/host'
import { findCached } from '../ask-node'
import { ask } from '../exchange'
import { withBlockedEffects } from '../guard/blocked-effects'
import { loadModes, type Loaded } from '../modes'
import { askAndKeepOpen, type OpenChild } from '../open-child'
import { projectAliasesOf } from './aliases'
import { toleratedMissingIn, VITE } from './dialect'
import { pathMapsOf, rootAliasIn } from './path-maps'
import { pluginClientOf } from './plugin-client'
import type { ViteFacts, ViteJob, ViteReport, ViteRun } from './protocol'
import { ViteResolver } from './resolver'
import { configFileOf, nameOfRun, problemOfRun, spawnOptionsOf } from './runs'
import { styleRulesOf } from './style-rules'

const CSS_MODULE = /\.module\.(css|less|s[ac]ss|styl(us)?|p(ost)?css|sss)$/

const CONCURRENCY = 2

/** Loads the config in a child process, which is never stale and keeps the plugins out of ours. */
export async function loadViteBuild(projectEnv: ProjectEnv, run: ViteRun): Promise<Build> {
  const { projectDir } = projectEnv
  if (!findPackage(projectDir, 'vite'))
    throw new AutoAliasError("Vite is not installed. Install the project's packages first.")
  const loaded = await loadRun(projectEnv, run)
  if (!('error' in loaded)) {
    const { leftoverOptionsWarning } = loaded.table.settings
    if (leftoverOptionsWarning) warnOnce(leftoverOptionsWarning)
    return loaded
  }
  const name = relativePath(projectDir, configFileOf(projectDir, run))
  throw new AutoAliasError(`${name} does not load: ${loaded.error}`)
}

export function loadViteBuilds(projectEnv: ProjectEnv, runs: ViteRun[]): Promise<OtherModes> {
  return loadModes(runs, CONCURRENCY, nameOfRun, async run => {
    const error = problemOfRun(projectEnv.projectDir, run)
    return error ? { error } : loadRun(projectEnv, run)
  })
}

/**
 * While the project is being read, the process that loaded the config stays open for the plugin
 * queries.
 */
async function loadRun(projectEnv: ProjectEnv, run: ViteRun): Promise<Loaded> {
  const { projectDir, shell } = projectEnv
  const question: ViteJob = { projectDir, run }
  const exchange = {
    question,
    cacheKey: { name: ['Vite', run] },
    phase: { name: `loading the config for ${nameOfRun(run)}`, folder: projectDir },
    ...spawnOptionsOf(projectDir, run),
  }
  const kept = findCached<ViteReport>(shell, exchange)
  const openChild = kept
    ? undefined
    : await askAndKeepOpen<ViteReport>(shell, { ...exchange, program: 'ask-vite.js' })
  const answer =
    kept ??
    openChild?.answer ??
    (await ask<ViteReport>(shell, { ...exchange, program: 'report-vite.js' }))
  return 'facts' in answer ? buildOf(projectEnv, run, answer.facts, openChild) : answer
}

export function buildOf(
  projectEnv: ProjectEnv,
  run: ViteRun,
  facts: ViteFacts,
  openChild?: OpenChild<object>,
): Build {
  const { projectDir } = projectEnv
  const pathMaps = pathMapsOf(projectEnv, facts.followsTsPaths)
  const base = facts.settings ?? settingsWithoutPlugin(projectDir, facts)
  const ownAliases = projectAliasesOf(facts.aliases)
  const projectAliases = [
    ...ownAliases,
    ...rootAliasIn(pathMaps(path.resolve(projectDir, base.options.root))),
  ]
  const table = buildTable({ ...base, projectAliases })

  return {
    mode: nameOfRun(run),
    table,
    hasPlugin: facts.settings !== undefined,
    aliasSignature: JSON.stringify([
      base.options,
      facts.aliases.map(({ find, replacement }) => [String(find), replacement]),
      facts.entries,
    ]),
    paths: pathsOf(facts),
    styles: styleRulesOf(projectDir, facts),
    assetUrlOptions: facts.assetUrlOptions,
    dialect: {
      ...VITE,
      toleratesMissing: toleratedMissingIn(projectDir),
      hasRootForScriptsOnly: !ownAliases.some(({ key }) => key === '@'),
    },
    bundler: {
      createResolver: other => new ViteResolver(other, facts, pathMaps, projectEnv.workspace),
      picksByText: request => matchesText(facts.externals, request),
      loadingOf: async loads => loads.map(loadingOf),
      pluginClient: pluginClientOf(projectEnv, run, { hasPlugins: facts.hasPlugins, openChild }),
    },
  }
}

/** Vite loads a file by its extension and query. Only for a CSS module does the name count too. */
function loadingOf({ file, query }: Load): Loading {
  const isCssModule = CSS_MODULE.test(file) && !/[?&]raw\b/.test(query)
  return { names: [], signature: '', isLoadable: true, isCssModule }
}

function pathsOf(facts: ViteFacts): ConfigPaths {
  const { entries, outputDir, root, publicDir, configScripts } = facts
  const paths = {
    entries,
    outputDir,
    servedDir: root,
    publicDir,
    configScripts,
    inOptions: [],
    inRules: [],
  }
  return withBlockedEffects(paths, facts.blocked)
}

function settingsWithoutPlugin(projectDir: string, { root, extensions }: ViteFacts): Settings {
  const candidates = [path.join(root, 'src'), path.join(projectDir, 'src'), root]
  const rootDir = candidates.find(isFolder) ?? root
  return {
    projectDir,
    hasOwnProgram: true,
    options: optionsWithoutPlugin(projectDir, relativePath(projectDir, rootDir)),
    projectAliases: [],
    moduleDirs: [],
    extensions: [...new Set([...extensions, '.vue'])],
  }
}

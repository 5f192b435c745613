import { readAnyText } from '../../base/any-text'
import { causeIn } from '../../base/errors'
import { loadPicomatch } from '../../base/globs'
import { findPackage, packagesOf } from '../../base/manifest'
import { isFile, relativePath } from '../../base/paths'
import { addTo } from '../../base/records'
import type { ProjectEnv } from '../../base/shell'
import { ask } from '../../hosts/exchange'
import { pluginClientOf } from '../../hosts/vite/plugin-client'
import { findViteConfig } from '../../hosts/vite/config-file'
import type { Host } from '../../project/host'
import type { PluginClient } from '../../project/plugin-queries'
import type { Tests, ToolReport } from '../../project/tool'
import { NO_VARIABLES } from '../../syntax/shell/variables'
import type { VitestFacts, VitestJob } from './protocol'
import { guessedReaders, projectReaders } from './readers'

/** The variables that Vitest sets before it loads the config. */
const VARIABLES = { NODE_ENV: 'test', TEST: 'true', VITEST: 'true' }

async function askWith(
  { projectDir, shell }: ProjectEnv,
  more?: Partial<VitestJob>,
): Promise<VitestFacts | { error: string }> {
  if (!findPackage(projectDir, 'vitest')) return { error: 'it is not installed' }
  const question = { projectDir, ...more }
  const cacheKey = more ? undefined : { name: 'Vitest' }
  const spawnOptions = { cwd: projectDir, env: VARIABLES }
  const phase = { name: 'asking Vitest', folder: projectDir }
  return ask(shell, { program: 'report-vitest.js', question, cacheKey, phase, ...spawnOptions })
}

/**
 * Gives a test of whether Vitest would run a spec that is yet to be written. If Vitest cannot be
 * asked, every path passes.
 */
export async function createVitestMatcher(
  projectEnv: ProjectEnv,
): Promise<(file: string) => boolean> {
  const facts = await askWith(projectEnv)
  if ('error' in facts) return () => true
  const { isMatch } = loadPicomatch()
  return file =>
    facts.projects.some(({ globs: { folder, include, exclude } }) =>
      isMatch(relativePath(folder, file), include, { ignore: exclude }),
    )
}

export async function askVitest(host: Host): Promise<ToolReport> {
  const { projectDir } = host
  const none = {
    name: 'Vitest',
    configCount: 0,
    resolvers: [],
    paths: [],
    setupFiles: [],
    rootDirs: [],
  }
  const isUsed = packagesOf(projectDir).includes('vitest') || findViteConfig(projectDir, 'vitest')
  if (!isUsed) return { ...none, readers: () => [] }

  const facts = await askWith(host)
  if ('error' in facts)
    return {
      ...none,
      readers: guessedReaders,
      failure: causeIn(facts.error),
    }

  const setupFiles = [...new Set(facts.projects.flatMap(project => project.setupFiles))]
  return {
    ...none,
    configCount: facts.projects.length,
    readers: setup => projectReaders(setup, facts),
    paths: setupFiles,
    setupFiles: setupFiles.map(file => ({ file, isForNode: false })),
    pluginClient: clientOfOwnPlugins(host),
    tests: testsOf(facts),
    async listTests(pending) {
      const after = await askWith(host, { pending })
      return 'error' in after ? undefined : testsOf(after)
    },
    async companionsOf(pathAfter) {
      const moving = [...facts.snapshots].filter(
        ([spec, snapshot]) => pathAfter(spec) !== spec && isFile(snapshot),
      )
      const after =
        moving.length > 0 &&
        (await askWith(host, { specs: moving.map(([spec]) => pathAfter(spec)) }))
      if (!after || 'error' in after) return []
      return moving
        .map(([spec, from]) => ({ from, to: after.snapshots.get(pathAfter(spec)) ?? from }))
        .filter(({ from, to }) => from !== to && pathAfter(from) === from)
    },
  }
}

function clientOfOwnPlugins(projectEnv: ProjectEnv): PluginClient | undefined {
  const configFile = findViteConfig(projectEnv.projectDir, 'vitest')
  const hasPlugins = configFile && /\bplugins\s*:/.test(readAnyText(configFile).text)
  if (!hasPlugins || !findPackage(projectEnv.projectDir, 'vite')) return undefined
  const variables = { ...NO_VARIABLES, values: VARIABLES }
  const run = { command: 'serve', mode: 'test', configFile, variables } as const
  return pluginClientOf(projectEnv, run, { hasPlugins: true, hasUnknownAliases: true })
}

function testsOf({ projects, snapshots }: VitestFacts): Tests {
  const ways = new Map<string, string[]>()
  for (const { files, label } of projects)
    for (const [kind, list] of Object.entries(files))
      for (const file of list) addTo(ways, file, `run as a ${kind} by Vitest${label}`)
  for (const snapshot of snapshots.values()) ways.set(snapshot, ['a snapshot of Vitest'])
  return new Map([...ways].map(([file, all]) => [file, [...new Set(all)].sort().join(' and ')]))
}

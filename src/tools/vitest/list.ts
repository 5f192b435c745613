import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { noteBundled } from '../../base/cache/record-inputs'
import { findPackage } from '../../base/manifest'
import { toPosix } from '../../base/paths'
import type { Guard } from '../../hosts/guard/guard'
import { applyToOverlay, requireSeen } from '../../hosts/guard/pending-changes'
import { followsTsPaths } from '../../hosts/vite/child/facts'
import { importModule, type ResolvedConfig } from '../../hosts/vite/child/vite-api'
import { VITE_PLUGIN_NAME } from '../../hosts/vite/plugin/plugin'
import type { VitestFacts, VitestJob, VitestProject } from './protocol'
import { vitestRunsOf } from './runs'

// The parts of Vitest that we use, from version 0.34 to 4.

interface Globs {
  include?: string[]
  exclude?: string[]
}

interface VitestWorkspaceProject {
  config: Required<Globs> & {
    name?: string
    root: string
    dir?: string
    setupFiles?: string[]
    globalSetup?: string | string[]
    benchmark?: Globs
    typecheck?: Globs
  }
  vite?: { config: ResolvedConfig & { configFile?: string } }
  server?: VitestWorkspaceProject['vite']
  globTestFiles(filters: string[]): Promise<string[] | { testFiles: string[] }>
  globFiles(include: string[], exclude: string[], folder: string): Promise<string[]>
}

interface Vitest extends Pick<VitestWorkspaceProject, 'vite' | 'server'> {
  projects: VitestWorkspaceProject[]
  config: {
    snapshotOptions: { resolveSnapshotPath?(spec: string, ending: string, context: object): string }
  }
}

type CreateVitest = (mode: 'test', options: object) => Promise<Vitest>

/** The default benchmark globs. Vitest fills them in only when it is started for benchmarks. */
const USUAL_BENCHMARKS = {
  include: ['**/*.{bench,benchmark}.?(c|m)[jt]s?(x)'],
  exclude: ['**/node_modules/**'],
}

export async function listProjects(
  { projectDir, pending, specs = [] }: VitestJob,
  { overlay }: Guard,
): Promise<VitestFacts> {
  if (pending) applyToOverlay(overlay, pending)
  const entry = path.join(
    fs.realpathSync(findPackage(projectDir, 'vitest') as string),
    'dist',
    'node.js',
  )
  const { createVitest } = await importModule<{ createVitest: CreateVitest }>(
    pathToFileURL(entry).href,
  )

  const facts: VitestFacts = { projects: [], snapshots: new Map() }
  const runs = vitestRunsOf(projectDir)
  for (const { script, folder, options, filters } of runs) {
    process.chdir(folder)
    const vitest = await createVitest('test', { ...options, watch: false, api: false })
    noteBundled((vitest.vite ?? vitest.server)?.config.configFileDependencies ?? [])
    for (const project of vitest.projects) {
      const label = [
        vitest.projects.length > 1 &&
          project.config.name &&
          ` in the project ${project.config.name}`,
        (runs.length > 1 || filters.length > 0) && script && ` for the script ${script}`,
      ]
      const read = await parseProject(project, label.filter(Boolean).join(''), filters)
      noteBundled(read.configScripts)
      if (pending) requireSeen(overlay, pending, read.configScripts)
      facts.projects.push(read)

      const { resolveSnapshotPath } = vitest.config.snapshotOptions
      for (const spec of resolveSnapshotPath ? [...read.files.test, ...specs] : []) {
        const snapshot = resolveSnapshotPath?.(toPosix(spec), '.snap', { config: project.config })
        if (snapshot) facts.snapshots.set(spec, path.resolve(snapshot))
      }
    }
  }
  return facts
}

async function parseProject(
  project: VitestWorkspaceProject,
  label: string,
  filters: string[],
): Promise<VitestProject> {
  const {
    root,
    dir,
    include,
    exclude,
    benchmark,
    typecheck,
    setupFiles = [],
    globalSetup = [],
  } = project.config
  const vite = (project.vite ?? project.server)?.config as NonNullable<
    VitestWorkspaceProject['vite']
  >['config']
  const absolute = (files: string[]): string[] => files.map(file => path.resolve(root, file))
  // Benchmarks and type tests run only on demand, from the command line or an editor, so they are
  // globbed directly.
  const glob = async (globs: Globs = {}): Promise<string[]> =>
    absolute(await project.globFiles(globs.include ?? [], globs.exclude ?? [], dir || root))

  const tests = await project.globTestFiles(filters)
  return {
    label,
    configFile: vite.configFile && path.resolve(vite.configFile),
    configScripts: vite.configFileDependencies.map(file => path.resolve(file)),
    files: {
      test: absolute(Array.isArray(tests) ? tests : tests.testFiles),
      benchmark: await glob({ ...USUAL_BENCHMARKS, ...benchmark }),
      'type test': await glob(typecheck),
    },
    globs: { folder: path.resolve(dir || root), include, exclude },
    setupFiles: absolute([...setupFiles, globalSetup].flat()),
    aliases: vite.resolve.alias.map(({ find }) => find),
    hasOurPlugin: vite.plugins.some(({ name }) => name === VITE_PLUGIN_NAME),
    followsTsPaths: followsTsPaths(vite),
  }
}

import path from 'node:path'
import type { AliasTable } from '../aliases/alias'
import { AutoAliasError } from '../base/errors'
import { listFiles } from '../base/list-files'
import { isFolder, isInside, relativePath } from '../base/paths'
import { coverageOf } from '../editor-files/coverage'
import { findEditorConfig } from '../editor-files/find-config'
import type { Host } from '../project/host'
import { majorityOf } from '../syntax/js/style'
import { loadJestProjects } from '../tools/jest/projects'
import { createMochaMatcher } from '../tools/mocha/index'
import { createVitestMatcher } from '../tools/vitest/ask'
import { runnerOf } from './advice'
import type { ScaffoldChoices } from './choices'
import type { Conventions } from './conventions'

/** Where specs lie: beside the component, in a `__tests__` beside it, or in a separate folder. */
type SpecLocation = 'beside' | '__tests__' | 'apart'

/** Where and how the project keeps its specs, the most usual way first. */
export interface SpecHabit {
  locations: SpecLocation[]
  /** `.spec`, `.test`, or nothing in `__tests__`. */
  suffixes: string[]
  /** The folder for specs that are kept apart. */
  folder: string
  isRun(file: string): boolean
}

const SPEC_NAME = /(\.(spec|test|unit))?\.[jt]sx?$/

export async function inferSpecHabit(
  { rootDir, settings: { projectDir } }: AliasTable,
  conventions: Conventions,
  host: Host,
): Promise<SpecHabit> {
  const isRun = await matcherFor(conventions, host)
  const isSpec = (file: string): boolean =>
    /\.(spec|test|unit)\.\w+$|[\\/]__tests__[\\/]/.test(file) && isRun(file)
  const specs = listFiles(projectDir, ['js', 'jsx', 'ts', 'tsx'], ['dist', '**/e2e', 'cypress'])
    .sort()
    .map(file => path.join(projectDir, file))
    .filter(isSpec)
  const locationOf = (file: string): SpecLocation => {
    if (!isInside(rootDir, file)) return 'apart'
    return file.includes(`${path.sep}__tests__${path.sep}`) ? '__tests__' : 'beside'
  }
  // With no spec yet, an empty `__tests__` still shows the intent.
  const firstLocation =
    majorityOf(specs.map(locationOf)) ??
    (isFolder(path.join(conventions.folder, '__tests__')) ? '__tests__' : 'apart')
  const firstSuffix = majorityOf(specs.map(file => SPEC_NAME.exec(file)?.[1] ?? '')) ?? '.spec'
  const homes = specs
    .filter(file => locationOf(file) === 'apart')
    .map(file => /^[^/]+(\/unit)?(\/specs)?(?=\/)/.exec(relativePath(projectDir, file))?.[0])
  return {
    locations: [...new Set<SpecLocation>([firstLocation, 'apart', '__tests__', 'beside'])],
    suffixes: [...new Set([firstSuffix, '.spec', '.test', '.unit'])],
    folder: path.join(projectDir, majorityOf(homes) ?? 'tests/unit'),
    isRun,
  }
}

async function matcherFor(conventions: Conventions, host: Host): Promise<SpecHabit['isRun']> {
  const { projectDir } = host
  const runner = runnerOf(conventions)
  if (runner === 'vitest') return createVitestMatcher(host)
  if (runner === 'mocha') return createMochaMatcher(projectDir, conventions.packages)
  const projects = runner ? await loadJestProjects(host) : []
  return file => projects.length === 0 || projects.some(project => project.isTest(file))
}

/**
 * The path for a new spec: the first of the project's conventions that its runner picks up. `top`
 * is the folder of all components, or of all pages.
 */
export function locateSpec(
  habit: SpecHabit,
  {
    chosen,
    folder,
    stem,
    script,
    top,
  }: { chosen: ScaffoldChoices; folder: string; stem: string; script: string; top: string },
): string {
  const mirror = path.join(habit.folder, path.basename(top))
  const apart = path.join(
    chosen.kind === 'page' || isFolder(mirror) ? mirror : habit.folder,
    ...chosen.name.folders,
  )
  const folders = { beside: folder, __tests__: path.join(folder, '__tests__'), apart }
  for (const location of habit.locations) {
    const suffixes = habit.suffixes.filter(suffix => suffix !== '' || location === '__tests__')
    const names = [script, 'js'].flatMap(extension =>
      suffixes.map(suffix => `${stem}${suffix}.${extension}`),
    )
    const spec = names.map(name => path.join(folders[location], name)).find(habit.isRun)
    if (spec) return spec
  }
  throw new AutoAliasError(
    "The test runner's config matches no spec in tests/unit, in __tests__ or beside the component. " +
      'Pass --no-test, and write the spec by hand.',
  )
}

/**
 * With no runner there are no types for `describe` either, and a spec that the type checker covers
 * would fail the build.
 */
export function refuseUncheckableSpec(
  spec: string,
  conventions: Conventions,
  { rootDir, settings }: AliasTable,
): void {
  if (runnerOf(conventions) || !spec.endsWith('.ts')) return
  const config = findEditorConfig(settings, rootDir)
  if (!config || !coverageOf(config).includes(spec)) return
  throw new AutoAliasError(
    `The project has no test runner, and ${config.name} covers ${relativePath(settings.projectDir, spec)}, which would fail the build. ` +
      'Run "vue add unit-jest" for @vue/cli-plugin-unit-jest, or pass --no-test.',
  )
}

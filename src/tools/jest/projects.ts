import fs from 'node:fs'
import path from 'node:path'
import type { CacheKey } from '../../base/cache/cache'
import type { Disk } from '../../base/disk'
import { loadPicomatch } from '../../base/globs'
import {
  declaredPackages,
  findPackage,
  findProjectDir,
  readManifest,
  type Manifest,
} from '../../base/manifest'
import { memoize } from '../../base/memoize'
import { isFile, isInside, toPosix } from '../../base/paths'
import type { Redirects } from '../../base/redirects'
import type { ProjectEnv } from '../../base/shell'
import { askNode } from '../../hosts/ask-node'
import type { Host } from '../../project/host'
import type { Tests } from '../../project/tool'
import { isScript } from '../../syntax/find/in-file'
import { readArguments, valueOf } from '../../syntax/shell/arguments'
import { scriptCommands, type ScriptCommand } from '../../syntax/shell/commands'
import { jestResolverOf } from './config'

/** One Jest project, with its preset applied and its paths absolute. */
export interface JestProject {
  isTest(file: string): boolean
  isTransformed(file: string): boolean
  /** The files that Jest loads beside the tests, through its own module system. */
  setupFiles: string[]
  /** The files that plain Node loads for Jest. */
  nodeFiles: string[]
  mappers: { pattern: RegExp; targets: string[] }[]
  /** Folders of the project in which bare requests are looked up. */
  moduleFolders: string[]
  extensions: string[]
  knowsAliases: boolean
  rootDir?: string
  /** Whether Jest did not start, so that this is its likely config. */
  isGuess?: boolean
  /** The project as it will be once the disk's plan has updated the paths of its config. */
  on(disk: Disk): JestProject
}

/** The parts of `jest --showConfig` that we use. */
interface ShownProject {
  rootDir?: string
  roots?: string[]
  modulePaths?: string[]
  moduleDirectories?: string[]
  testMatch?: string[]
  testRegex?: string | string[]
  testPathIgnorePatterns?: string[]
  transformIgnorePatterns?: string[]
  setupFiles?: string[]
  setupFilesAfterEnv?: string[]
  globalSetup?: string
  globalTeardown?: string
  moduleNameMapper?: [string, string | string[]][] | object
  moduleFileExtensions?: string[]
  resolver?: string
}

const TIMEOUT_MS = 60_000
/** Matches a mapper's whole target, except a `$1` that directly follows a folder's name. */
const BEFORE_A_GROUP = /^.*\w(?=\$\d$)|^.*/
const USUAL_EXTENSIONS = ['js', 'jsx', 'ts', 'tsx', 'json', 'vue']
const PLUGIN = '@vue/cli-plugin-unit-jest'

/** Asks the project's own Jest, since presets and computed configs cannot be read as text. */
export async function loadJestProjects(host: Host): Promise<JestProject[]> {
  const { projectDir, packageName } = host
  const manifest = readManifest(projectDir)
  const isDeclared = declaredPackages(manifest).some(name => name === 'jest' || name === PLUGIN)
  const resolver = jestResolverOf(projectDir, packageName)
  if (!isDeclared && !resolver) return []
  const shown = await Promise.all(configFlagsOf(manifest).map(flags => showConfig(host, flags)))
  if (shown.flat().length > 0)
    return shown.flat().map(project => parseProject(project, packageName))

  // Jest does not start. Its defaults and Vue CLI's mapper are the best guess for the day it does.
  const usual = parseProject(
    {
      testMatch: ['**/__tests__/**/*.[jt]s?(x)', '**/*.(spec|test).[jt]s?(x)'],
      moduleNameMapper: [['^@/(.*)$', path.join(projectDir, 'src', '$1')]],
    },
    packageName,
  )
  const guess: JestProject = {
    ...usual,
    knowsAliases: resolver === 'ours',
    isGuess: true,
    on: () => guess,
  }
  return [guess]
}

/** The arguments that scripts pass to Jest and that may be patterns for the test paths. */
export function testFiltersOf(manifest: Manifest): { script: string; filter: string }[] {
  return jestCalls(manifest).flatMap(({ script, args }) =>
    args
      .map(word => word.replace(/^--testPath\w+=/, ''))
      .filter(word => /^[^-]/.test(word))
      .map(filter => ({ script, filter })),
  )
}

function jestCalls(manifest: Manifest): ScriptCommand[] {
  return scriptCommands(manifest).flatMap(command => {
    const { program, args } = command
    if (program === 'jest') return command
    const isTestUnit = program === 'vue-cli-service' && args.includes('test:unit')
    return isTestUnit ? { ...command, args: args.slice(args.indexOf('test:unit') + 1) } : []
  })
}

export function passesFilter(filter: string, name: string): boolean {
  try {
    return new RegExp(filter, 'i').test(`/${name}`)
  } catch {
    return false
  }
}

/** One list of flags for each config that the scripts run Jest with. */
function configFlagsOf(manifest: Manifest): string[][] {
  const configs = jestCalls(manifest).map(
    ({ args }) => valueOf(readArguments(args, { takesValue: () => true }), '--config', '-c') ?? '',
  )
  return [...new Set(configs.length > 0 ? configs : [''])].map(file =>
    file ? ['--config', file] : [],
  )
}

/** Runs Jest and returns its output. Empty if Jest is not installed. */
async function runJest(
  { projectDir, shell }: ProjectEnv,
  args: string[],
  cacheKey?: CacheKey,
): Promise<string> {
  const plugin = findPackage(projectDir, PLUGIN)
  const jest =
    findPackage(projectDir, 'jest') ?? (plugin && findPackage(fs.realpathSync(plugin), 'jest'))
  if (!jest) return ''
  const phase = { name: 'asking Jest', folder: projectDir }
  const question = { cwd: projectDir, timeout: TIMEOUT_MS, cacheKey, phase, isGuarded: true }
  const program = path.join(jest, 'bin', 'jest.js')
  // A rejected config is cached too: in many old apps Jest has not started for years.
  const { stdout } = await askNode(shell, question, runNode => runNode([program, ...args]))
  return stdout
}

export async function listJestTests(projectEnv: ProjectEnv): Promise<Tests | undefined> {
  const tests: Tests = new Map()
  for (const flags of configFlagsOf(readManifest(projectEnv.projectDir))) {
    const stdout = await runJest(projectEnv, ['--listTests', '--json', '--no-watchman', ...flags])
    const [list] = /^\[(".*")?\](?=\r?$)/m.exec(stdout) ?? []
    if (!list) return undefined
    for (const file of JSON.parse(list) as string[])
      tests.set(path.resolve(file), 'run as a test by Jest')
  }
  return tests
}

async function showConfig(projectEnv: ProjectEnv, flags: string[]): Promise<ShownProject[]> {
  const stdout = await runJest(projectEnv, ['--showConfig', ...flags], { name: ['Jest', flags] })
  try {
    // The config may print something of its own first.
    const { configs, globalConfig } = JSON.parse(
      stdout.slice(stdout.search(/^\{\r?\n\s+"configs"/m)),
    )
    const { globalSetup, globalTeardown } = globalConfig
    return configs.map((config: ShownProject) => ({
      ...config,
      globalSetup: config.globalSetup ?? globalSetup,
      globalTeardown: config.globalTeardown ?? globalTeardown,
    }))
  } catch {
    return []
  }
}

function parseProject(shown: ShownProject, packageName: string): JestProject {
  const picomatch = loadPicomatch()
  const toPatterns = (sources: string | string[] = []): RegExp[] =>
    [sources]
      .flat()
      .filter(Boolean)
      .map(source => new RegExp(source))
  const [wanted, ignored] = [toPatterns(shown.testRegex), toPatterns(shown.testPathIgnorePatterns)]
  const untransformed = toPatterns(shown.transformIgnorePatterns)
  const globs = shown.testMatch ?? []
  const matchesGlob = picomatch(
    globs.filter(glob => !glob.startsWith('!')),
    {
      dot: true,
      ignore: globs.filter(glob => /^![^(]/.test(glob)).map(glob => glob.slice(1)),
    },
  )
  const extensions = (shown.moduleFileExtensions ?? USUAL_EXTENSIONS).map(name => `.${name}`)
  const planned = memoize((redirects: Redirects) =>
    parseProject(withRedirects(shown, redirects), packageName),
  )
  const project: JestProject = {
    rootDir: shown.rootDir,
    on: ({ redirects }) => (redirects.isEmpty ? project : planned(redirects)),
    isTest: file =>
      // A script that the patterns match is meant as a test, even if Jest lacks its extension.
      (isScript(file) || extensions.includes(path.extname(file))) &&
      (matchesGlob(toPosix(file)) || wanted.some(pattern => pattern.test(file))) &&
      !ignored.some(pattern => pattern.test(file)) &&
      (shown.roots?.some(root => isInside(root, file)) ?? true),
    isTransformed: file => !untransformed.some(pattern => pattern.test(file)),
    setupFiles: [...(shown.setupFiles ?? []), ...(shown.setupFilesAfterEnv ?? [])],
    nodeFiles: [shown.globalSetup, shown.globalTeardown].flatMap(file => file ?? []),
    mappers: mappersOf(shown).map(([source, targets]) => ({
      pattern: new RegExp(source),
      targets: [targets].flat(),
    })),
    moduleFolders: [...(shown.modulePaths ?? []), ...(shown.moduleDirectories ?? [])]
      .filter(folder => !folder.includes('node_modules'))
      .map(folder => path.resolve(shown.rootDir ?? '', folder)),
    extensions,
    knowsAliases: shown.resolver ? isOurResolver(shown.resolver, packageName) : false,
  }
  return project
}

function withRedirects(shown: ShownProject, redirects: Redirects): ShownProject {
  const follow = (values?: string[]): string[] | undefined =>
    values?.map(value => value.replace(BEFORE_A_GROUP, fsPath => redirects.inTools(fsPath)))
  const followGlob = (glob: string): string =>
    redirects.inTools(glob) === glob ? glob : toPosix(redirects.inTools(glob))
  const followPatterns = (sources?: string[]): string[] | undefined =>
    sources?.map(source => {
      const after = redirects.inTools(source)
      // Jest doubles each backslash of a pattern on Windows.
      return after === source
        ? source
        : after.replace(/\\/g, '\\\\') + (/[\\/]$/.test(source) ? '[\\\\/]' : '')
    })
  return {
    ...shown,
    roots: follow(shown.roots),
    modulePaths: follow(shown.modulePaths),
    moduleDirectories: follow(shown.moduleDirectories),
    testMatch: shown.testMatch?.map(followGlob),
    testPathIgnorePatterns: followPatterns(shown.testPathIgnorePatterns),
    transformIgnorePatterns: followPatterns(shown.transformIgnorePatterns),
    moduleNameMapper: mappersOf(shown).map(([source, targets]) => [
      source,
      follow([targets].flat()),
    ]),
  }
}

function mappersOf({ moduleNameMapper }: ShownProject): [string, string | string[]][] {
  return Array.isArray(moduleNameMapper) ? moduleNameMapper : []
}

/** Whether the resolver is ours, or one that calls ours. */
function isOurResolver(file: string, packageName: string): boolean {
  if (readManifest(findProjectDir(path.dirname(file))).name === packageName) return true
  return isFile(file) && fs.readFileSync(file, 'utf8').includes(`${packageName}/jest`)
}

import path from 'node:path'
import { packagesOf, readManifest } from '../../base/manifest'
import { isFile, isFolder, isInside } from '../../base/paths'
import { fixedValueOf, isComputed, readArguments, valueOf } from '../../syntax/shell/arguments'
import { allScriptCommands, type ScriptCommand } from '../../syntax/shell/commands'
import {
  describeVariables,
  modesWithEnvFile,
  NO_VARIABLES,
  readVariables,
} from '../../syntax/shell/variables'
import { findViteConfig } from './config-file'
import type { ViteRun } from './protocol'

const PROGRAM = /^vite(-ssg)?$/
/** Vite's flags that take no value. Any other flag takes the next word. */
const SWITCH = /^(-[whv]|--(force|cors|https|strictPort|emptyOutDir|watch|clearScreen|app|no-.*))$/

export function usesVite(projectDir: string): boolean {
  const packages = packagesOf(projectDir)
  if (packages.includes('nuxt')) return false
  return Boolean(findViteConfig(projectDir, 'vite')) || hasScriptedRuns(projectDir)
}

export function hasScriptedRuns(projectDir: string): boolean {
  return scriptedRuns(projectDir).length > 0
}

export interface ViteRuns {
  development: ViteRun
  production: ViteRun
  /** The two default runs, and whatever else the scripts run. */
  scripted: ViteRun[]
  /** The scripted runs, and a build for each other mode that has an `.env` file. */
  all: ViteRun[]
}

export function runsOf(projectDir: string): ViteRuns {
  const found = scriptedRuns(projectDir)
  // The config may lie where only the scripts know.
  const { configFile, root, folder }: Partial<ViteRun> = findViteConfig(projectDir, 'vite')
    ? {}
    : (found.find(run => !problemOfRun(projectDir, run)) ?? {})
  const usual = { variables: NO_VARIABLES, configFile, root, folder }
  const development: ViteRun = { ...usual, command: 'serve', mode: 'development' }
  const production: ViteRun = { ...usual, command: 'build', mode: 'production' }
  const byName = new Map([development, production, ...found].map(run => [nameOfRun(run), run]))
  const scripted = [...byName.values()]
  const unscripted = modesWithEnvFile(
    path.dirname(configFileOf(projectDir, production)),
    scripted,
  ).map(mode => ({ ...production, mode }))
  return { development, production, scripted, all: [...scripted, ...unscripted] }
}

/** A run's name for messages: `staging`, or `production with --config vite.lib.js`. */
export function nameOfRun(run: ViteRun): string {
  const { command, mode, variables, folder, configFile, root, serverEntry } = run
  const isUsual = (command === 'serve') === (mode === 'development')
  const settings = [
    ...(isUsual ? [] : [`vite ${command}`]),
    ...describeVariables(variables),
    ...(folder ? [`cd ${folder}`] : []),
    ...(configFile ? [`--config ${configFile}`] : []),
    ...(serverEntry ? [`--ssr ${serverEntry}`] : []),
    ...(root ? [`the root ${root}`] : []),
  ]
  return settings.length > 0 ? `${mode} with ${settings.join(' ')}` : mode
}

export function configFileOf(projectDir: string, run: ViteRun): string {
  const { folder = '.', configFile, root = '.' } = run
  if (configFile) return path.resolve(projectDir, folder, configFile)
  const top = path.resolve(projectDir, folder, root)
  return findViteConfig(top, 'vite') ?? path.join(top, 'vite.config.mjs')
}

/** The working directory and environment with which the script would start Vite. */
export function spawnOptionsOf(
  projectDir: string,
  { folder = '.', variables }: ViteRun,
): { cwd: string; env: NodeJS.ProcessEnv } {
  const env = { NODE_ENV: undefined, ...readVariables(projectDir, variables) }
  return { cwd: path.resolve(projectDir, folder), env }
}

/**
 * Why Vite cannot be started this way. Vite itself would take any word for its root, and find no
 * app there.
 */
export function problemOfRun(projectDir: string, run: ViteRun): string | undefined {
  const { folder = '.', configFile, root = '.' } = run
  if (!isFolder(path.resolve(projectDir, folder, root))) return `${root} is not a folder`
  const lacksConfig = configFile && !isFile(configFileOf(projectDir, run))
  return lacksConfig ? `${configFile} is not a file` : undefined
}

function scriptedRuns(projectDir: string): ViteRun[] {
  const isOfThisApp = (folder: string): boolean =>
    folder === '.' ||
    (isInside(projectDir, path.resolve(projectDir, folder)) &&
      isFolder(path.join(projectDir, folder)) &&
      !isFile(path.join(projectDir, folder, 'package.json')))
  return allScriptCommands(readManifest(projectDir))
    .filter(({ program, folder }) => PROGRAM.test(program) && isOfThisApp(folder))
    .flatMap(command => readRun(command) ?? [])
}

function readRun({ args, variables, folder }: ScriptCommand): ViteRun | undefined {
  const read = readArguments(args, { takesValue: flag => !SWITCH.test(flag) })
  // A variable usually stands for more flags, as `$@` does.
  const plain = read.positionals.filter(word => !isComputed(word))
  const name = /^(build|dev|serve|preview|optimize)$/.test(plain[0] ?? '') ? plain.shift() : 'dev'
  if (name === 'preview' || name === 'optimize') return undefined
  const isBuild = name === 'build'

  return {
    command: isBuild ? 'build' : 'serve',
    mode: fixedValueOf(read, '--mode', '-m') ?? (isBuild ? 'production' : 'development'),
    variables,
    folder: folder === '.' ? undefined : folder,
    configFile: valueOf(read, '--config', '-c'),
    root: plain[0],
    serverEntry: fixedValueOf(read, '--ssr'),
  }
}

import path from 'node:path'
import { declaredPackages, readManifest, scriptCommands } from '../base/manifest'
import { assignmentsIn } from '../host/script-env'
import { findViteConfig } from '../tools/vite/specs'
import type { ViteRun } from './types'

const PROGRAM = /^vite(-ssg)?$/
const WITH_VALUE =
  /^(-[cml]|--(config|mode|port|base|outDir|logLevel|target|assetsDir|configLoader))$/
/** These take the next word, if it is no flag. */
const WITH_OPTIONAL_VALUE = /^--(host|open|ssr|sourcemap|minify|manifest|ssrManifest|debug)$/

export function usesVite(projectDir: string): boolean {
  const packages = declaredPackages(readManifest(projectDir))
  if (packages.includes('nuxt')) return false
  return Boolean(findViteConfig(projectDir, 'vite')) || scriptedRuns(projectDir).length > 0
}

export interface ViteRuns {
  development: ViteRun
  production: ViteRun
  /** Those two, and whatever else the scripts run. */
  all: ViteRun[]
}

export function runsOf(projectDir: string): ViteRuns {
  const scripted = scriptedRuns(projectDir)
  // The config may lie where only the scripts know.
  const { configFile, root }: Partial<ViteRun> = findViteConfig(projectDir, 'vite')
    ? {}
    : (scripted[0] ?? {})
  const development: ViteRun = { command: 'serve', mode: 'development', env: {}, configFile, root }
  const production: ViteRun = { ...development, command: 'build', mode: 'production' }
  const byName = new Map([development, production, ...scripted].map(run => [nameOfRun(run), run]))
  return { development, production, all: [...byName.values()] }
}

/** `staging`, or `production with --config vite.lib.js`. */
export function nameOfRun({ command, mode, env, configFile, root, serverEntry }: ViteRun): string {
  const isUsual = (command === 'serve') === (mode === 'development')
  const settings = [
    ...(isUsual ? [] : [`vite ${command}`]),
    ...Object.entries(env).map(([name, value]) => `${name}=${value}`),
    ...(configFile ? [`--config ${configFile}`] : []),
    ...(serverEntry ? [`--ssr ${serverEntry}`] : []),
    ...(root ? [`the root ${root}`] : []),
  ]
  return settings.length > 0 ? `${mode} with ${settings.join(' ')}` : mode
}

export function configFileOf(projectDir: string, { configFile, root = '.' }: ViteRun): string {
  if (configFile) return path.resolve(projectDir, configFile)
  const folder = path.resolve(projectDir, root)
  return findViteConfig(folder, 'vite') ?? path.join(folder, 'vite.config.mjs')
}

function scriptedRuns(projectDir: string): ViteRun[] {
  return scriptCommands(readManifest(projectDir)).flatMap(({ words }) => {
    const start = words.findIndex(word => PROGRAM.test(word))
    const opening = words.slice(0, start)
    if (start === -1 || opening.some(word => /^(rimraf|rm|cd)$/.test(word))) return []
    return readRun(words.slice(start + 1), assignmentsIn(opening)) ?? []
  })
}

function readRun(args: string[], env: ViteRun['env']): ViteRun | undefined {
  const values = new Map<string, string>()
  const plain: string[] = []
  for (const [index, word] of args.entries()) {
    const previous = args[index - 1] ?? ''
    const [, flag, value] = /^(-[\w-]+)=(.*)/.exec(word) ?? []
    if (flag) values.set(flag, value ?? '')
    else if (word.startsWith('-')) continue
    else if (WITH_VALUE.test(previous) || WITH_OPTIONAL_VALUE.test(previous))
      values.set(previous, word)
    else plain.push(word)
  }
  const name = /^(build|dev|serve|preview|optimize)$/.test(plain[0] ?? '') ? plain.shift() : 'dev'
  if (name === 'preview' || name === 'optimize') return undefined
  const isBuild = name === 'build'
  return {
    command: isBuild ? 'build' : 'serve',
    mode: values.get('--mode') ?? values.get('-m') ?? (isBuild ? 'production' : 'development'),
    env,
    configFile: values.get('--config') ?? values.get('-c'),
    root: plain[0],
    serverEntry: values.get('--ssr'),
  }
}

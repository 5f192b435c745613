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

/** The dev server's first, then a production build, and whatever else the scripts run. */
export function runsOf(projectDir: string): [ViteRun, ...ViteRun[]] {
  const scripted = scriptedRuns(projectDir)
  // The config may lie where only the scripts know.
  const { configFile, root }: Partial<ViteRun> = findViteConfig(projectDir, 'vite')
    ? {}
    : (scripted[0] ?? {})
  const development: ViteRun = { command: 'serve', mode: 'development', env: {}, configFile, root }
  const production: ViteRun = { ...development, command: 'build', mode: 'production' }
  const others = new Map([production, ...scripted].map(run => [nameOfRun(run), run]))
  others.delete(nameOfRun(development))
  return [development, ...others.values()]
}

/** `staging`, or `production with --config vite.lib.js`. */
export function nameOfRun({ mode, env, configFile, root, serverEntry }: ViteRun): string {
  const settings = [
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
    const isRun = start !== -1 && !words.slice(0, start).some(word => /^(rimraf|rm|cd)$/.test(word))
    return (isRun && readRun(words.slice(start + 1), assignmentsIn(words.slice(0, start)))) || []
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

import fs from 'node:fs'
import { declaredPackages, readManifest, scriptCommands } from '../base/manifest'
import type { Manifest } from '../base/manifest'
import { isFile } from '../base/paths'
import { assignmentsIn } from '../host/script-env'
import type { Build } from '../host/types'
import { findVueConfig } from './vue-config'

/** One way in which the project's config is loaded. */
export interface Mode {
  mode: string
  /** What a script sets ahead of the command, as with `cross-env`. */
  env: Record<string, string>
}

/** A `vue-cli-service build` or `serve` in the scripts of package.json. */
export interface ScriptedRun extends Mode {
  command: string
  args: string[]
}

const DEFAULT_MODES: Record<string, string | undefined> = {
  serve: 'development',
  build: 'production',
}
/** With no function, no variable of the environment and no module of its own, a config cannot tell its mode. */
const MAY_TELL_THE_MODE =
  /=>|\)\s*\{|\b(process|global|import)\b|\brequire\b(?!\(['"]((node:)?path|@vue\/cli-service)['"]\))/

export function scriptedRuns(manifest: Manifest): ScriptedRun[] {
  const runs: ScriptedRun[] = []
  // `set A=1 && vue-cli-service build` is two commands.
  const envOf = new Map<string, Mode['env']>()
  for (const { script, words } of scriptCommands(manifest)) {
    const start = words.findIndex(word => word.includes('vue-cli-service'))
    const env = {
      ...envOf.get(script),
      ...assignmentsIn(start === -1 ? words : words.slice(0, start)),
    }
    envOf.set(script, env)
    const rest = start === -1 ? [] : words.slice(start + 1)
    const command =
      rest.find((word, index) => !word.startsWith('-') && rest[index - 1] !== '--mode') ?? ''
    const mode = /(?:^|\0)--mode[\0=]([^\0]+)/.exec(rest.join('\0'))?.[1] ?? DEFAULT_MODES[command]
    if (!mode || mode === 'test') continue
    if (env.NODE_ENV === mode) delete env.NODE_ENV
    runs.push({
      mode,
      env,
      command,
      args: rest.filter((_word, index) => index !== rest.indexOf(command)),
    })
  }
  return runs
}

/** Development, production, and whatever else the scripts run in. */
export function modesOf(manifest: Manifest): Mode[] {
  const usual = ['development', 'production'].map(mode => ({ mode, env: {} }))
  const all = [...usual, ...scriptedRuns(manifest).map(({ mode, env }) => ({ mode, env }))]
  return [...new Map(all.map(mode => [nameOfMode(mode), mode])).values()]
}

/** One mode for each set of aliases that development does not have. */
export function modesWithOtherAliases(manifest: Manifest, builds: Build[]): Mode[] {
  const signatureOf = (name: string): string | undefined =>
    builds.find(({ mode }) => mode === name)?.aliasSignature
  const seen = new Set([signatureOf('development')])
  const differing: Mode[] = []
  for (const mode of modesOf(manifest)) {
    const signature = signatureOf(nameOfMode(mode))
    const doesNotLoad = signature === undefined
    if (doesNotLoad || seen.has(signature)) continue
    seen.add(signature)
    differing.push(mode)
  }
  return differing
}

/** `staging`, or `production with API=mock`. */
export function nameOfMode({ mode, env }: Mode): string {
  const settings = Object.entries(env).map(([name, value]) => `${name}=${value}`)
  return settings.length > 0 ? `${mode} with ${settings.join(' ')}` : mode
}

/** False saves a process for each mode. Vue CLI's own plugins look requests up alike in all. */
export function mayDifferByMode(projectDir: string, packageName: string): boolean {
  const manifest = readManifest(projectDir)
  const hasOtherPlugins =
    Boolean(manifest.vuePlugins) ||
    declaredPackages(manifest).some(
      name => name !== packageName && name.includes('vue-cli-plugin-'),
    )
  const config = findVueConfig(projectDir).path
  return (
    hasOtherPlugins || (isFile(config) && MAY_TELL_THE_MODE.test(fs.readFileSync(config, 'utf8')))
  )
}

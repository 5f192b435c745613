import path from 'node:path'
import { isRecord } from '../records'
import { isFile, isFolder, toPosix } from '../paths'
import { TsConfig } from './tsconfig'

/** The config through which the editor sees `sourceFolder`: the project's own, or one that it references. */
export function findEditorConfig(projectDir: string, sourceFolder: string): TsConfig | undefined {
  const file = ['tsconfig.json', 'jsconfig.json'].map(name => path.join(projectDir, name)).find(isFile)
  if (!file) return undefined
  const samples = ['main.ts', 'main.js', 'App.vue'].map(name => path.join(sourceFolder, name))
  const configs = [TsConfig.read(file, projectDir)]
  for (const config of configs) {
    if (samples.some(sample => includesFile(config, sample))) return config
    const unread = referencesOf(config).filter(reference => configs.every(other => other.file.path !== reference))
    configs.push(...unread.map(reference => TsConfig.read(reference, projectDir)))
  }
  return configs[0]
}

function referencesOf(config: TsConfig): string[] {
  return [config.own('references')].flat()
    .flatMap(reference => (isRecord(reference) && typeof reference.path === 'string' ? [config.locate(reference.path, config.folder)] : []))
    .map(target => (isFolder(target) ? path.join(target, 'tsconfig.json') : target))
    .filter(isFile)
}

/** By TypeScript's rules for `files`, `include` and `exclude`. */
export function includesFile(config: TsConfig, file: string): boolean {
  const patternsOf = (key: string): string[] | undefined => {
    const { value, folder = '' } = config.effective(key) ?? {}
    return Array.isArray(value) ? value.map(pattern => config.locate(String(pattern), folder)) : undefined
  }
  const matches = (pattern: string): boolean => toRegExp(pattern).test(toPosix(file))
  const files = patternsOf('files')
  const include = patternsOf('include') ?? (files ? [] : [config.folder])
  return Boolean(files?.includes(file)) || (include.some(matches) && !patternsOf('exclude')?.some(matches))
}

/** TypeScript knows `*`, `?` and `**` alone. A glob library would also read the brackets of `web [v2]`. */
function toRegExp(pattern: string): RegExp {
  const wildcards: Record<string, string> = { '/**': '(?:/.*)?', '*': '[^/]*', '?': '[^/]' }
  return new RegExp(`^${toPosix(pattern).replace(/\/\*\*|[*?.+^${}()|[\]\\]/g, found => wildcards[found] ?? `\\${found}`)}(?:/|$)`)
}

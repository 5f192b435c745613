import path from 'node:path'
import { isFile, isFolder } from '../base/paths'
import { isRecord } from '../base/records'
import { coverageOf } from './coverage'
import { TsConfig } from './tsconfig'

/**
 * The config through which the editor sees `sourceFolder`: the project's own, or one that it
 * references.
 */
export function findEditorConfig(projectDir: string, sourceFolder: string): TsConfig | undefined {
  const file = ['tsconfig.json', 'jsconfig.json']
    .map(name => path.join(projectDir, name))
    .find(isFile)
  if (!file) return undefined
  const samples = ['main.ts', 'main.js', 'App.vue'].map(name => path.join(sourceFolder, name))
  const configs = [TsConfig.read(file, projectDir)]
  for (const config of configs) {
    if (samples.some(coverageOf(config).includes)) return config
    const unread = referencesOf(config).filter(reference =>
      configs.every(other => other.file.path !== reference),
    )
    configs.push(...unread.map(reference => TsConfig.read(reference, projectDir)))
  }
  return configs[0]
}

export function referencesOf(config: TsConfig): string[] {
  return [config.own('references')]
    .flat()
    .flatMap(reference =>
      isRecord(reference) && typeof reference.path === 'string'
        ? [config.locate(reference.path, config.folder)]
        : [],
    )
    .map(target => (isFolder(target) ? path.join(target, 'tsconfig.json') : target))
    .filter(isFile)
}

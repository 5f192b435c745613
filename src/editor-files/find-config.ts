import path from 'node:path'
import type { App } from '../base/command-names'
import { AutoAliasError, unlessThrown } from '../base/errors'
import { entriesOf, isFile, isFolder } from '../base/paths'
import { valueAt } from '../base/records'
import type { PlannedTexts } from '../base/text-file'
import { coverageOf, type Coverage } from './coverage'
import { GENERATED_FILE } from './generated-file'
import { TsConfig } from './tsconfig'

/** The project's own config, and all that it references. */
export function readAllConfigs(app: App, planned?: PlannedTexts): TsConfig[] {
  const top = ['tsconfig.json', 'jsconfig.json']
    .map(name => path.join(app.projectDir, name))
    .find(isFile)
  const files = new Set(top ? [top] : [])
  const configs: TsConfig[] = []
  for (const file of files) {
    const config = TsConfig.read(file, app, planned)
    configs.push(config)
    for (const reference of referencesOf(config)) files.add(reference)
  }
  return configs
}

/** Empty if one of the configs has an error, since no other tool could read them either. */
export function readValidConfigs(projectDir: string): TsConfig[] {
  return unlessThrown(AutoAliasError, () => readAllConfigs({ projectDir })) ?? []
}

/** The config through which the editor sees the app's entry. */
export function findEditorConfig(app: App, sourceFolder: string): TsConfig | undefined {
  return chooseConfigs(readAllConfigs(app), sourceFolder, [])[0]
}

/**
 * The configs that need our keys, with that of the app's entry first. A config in `recorded`
 * already has keys, and keeps them.
 */
export function chooseConfigs(
  all: TsConfig[],
  sourceFolder: string,
  recorded: string[],
): TsConfig[] {
  if (all.length < 2) return all
  const entries = ['main.ts', 'main.js', 'App.vue'].map(name => path.join(sourceFolder, name))
  const covering = new Set([
    ...all.filter(config => entries.some(coverageOf(config).includes)),
    ...all.filter(
      config => recorded.includes(config.name) || coversAFile(coverageOf(config), sourceFolder),
    ),
  ])
  const chosen = covering.size > 0 ? [...covering] : all.slice(0, 1)
  const inheritsOurs = (config: TsConfig): boolean =>
    config.own('compilerOptions', 'paths') === undefined &&
    config.bases.some(base => chosen.some(({ name }) => name === base.name) || inheritsOurs(base))
  return chosen.filter(config => !inheritsOurs(config))
}

function coversAFile(coverage: Coverage, folder: string): boolean {
  return entriesOf(folder).some(entry => {
    const fsPath = path.join(folder, entry.name)
    if (entry.isDirectory()) return entry.name !== 'node_modules' && coversAFile(coverage, fsPath)
    return (
      /\.([cm]?[jt]sx?|vue)$/.test(fsPath) &&
      entry.name !== GENERATED_FILE &&
      coverage.includes(fsPath)
    )
  })
}

export function referencesOf(config: TsConfig): string[] {
  const written = [config.own('references')].flat().map(reference => valueAt(reference, ['path']))
  return written
    .filter(target => typeof target === 'string')
    .map(target => config.locate(target, config.folder))
    .map(target => (isFolder(target) ? path.join(target, 'tsconfig.json') : target))
    .filter(isFile)
}

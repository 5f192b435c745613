import path from 'node:path'
import { AutoAliasError } from '../../base/errors'
import { isAtLeast } from '../../base/manifest'
import { relativePath } from '../../base/paths'
import { hasKey, isRecord } from '../../base/records'
import { readTextFile, type FileChange } from '../../base/text-file'
import { planSettings, type ConfigFile, type ConfigSetting } from '../../syntax/config-file'
import { JsModule } from '../../syntax/js/module'
import { keyOf, stringOf } from '../../syntax/js/parse'
import type { ProjectOptions, Service } from './service-api'
import { findVueConfig } from './vue-config'
import type { WebpackConfig } from './webpack/webpack-api'

/**
 * With `pages`, Vue CLI adds the page's name to these, and a config that uses the old names fails
 * or stops working.
 */
const SINGLE_PAGE_NAMES: Record<string, string[] | undefined> = {
  plugin: ['html', 'preload', 'prefetch'],
  delete: ['html', 'preload', 'prefetch'],
  entry: ['app'],
}

/** Adds an entry script to `pages`. In an app with none yet, the existing entry becomes `index`. */
export function planPage(
  page: string,
  entryFile: string,
  { context: projectDir, projectOptions: project }: Service,
  config: WebpackConfig,
): FileChange[] {
  const vueConfig = findVueConfig(projectDir)
  if (hasKey(project.pages ?? { index: true }, page))
    throw new AutoAliasError(`The app has a page named ${page} already. Choose another name.`)
  const settings: ConfigSetting[] = [[['pages', page], relativePath(projectDir, entryFile)]]
  if (!project.pages)
    settings.unshift([['pages', 'index'], singleEntryOf(vueConfig, project, config)])
  return planSettings(vueConfig, settings)
}

function singleEntryOf(
  vueConfig: ConfigFile,
  project: ProjectOptions,
  { entry }: WebpackConfig,
): string {
  const { projectDir } = vueConfig
  const files = isRecord(entry) && Object.keys(entry).length === 1 ? [entry.app].flat() : []
  const [file] = files
  const findObstacle = (): string | undefined => {
    if (files.length !== 1 || typeof file !== 'string') return 'it has entries of its own'
    if ((project.indexPath ?? 'index.html') !== 'index.html') return 'it sets "indexPath"'
    return findSinglePageCode(vueConfig)
  }
  const obstacle = findObstacle()
  if (!obstacle) return relativePath(projectDir, path.resolve(projectDir, file as string))
  throw new AutoAliasError(
    `Adding "pages" could break this app, because ${obstacle}. Nothing was written. Move the app to pages: { index: ... } by hand, then run this again.`,
  )
}

function findSinglePageCode({ path: file, projectDir }: ConfigFile): string | undefined {
  if (file.endsWith('.json')) return undefined
  const module = new JsModule(readTextFile(file).text, 'js')
  // In Vue CLI 4 a page loads the default chunks alone, whatever else the build splits off.
  const chunkOptions = isAtLeast(projectDir, '@vue/cli-service', 5)
    ? []
    : ['splitChunks', 'runtimeChunk']
  for (const node of module.nodes) {
    const method = node.type === 'CallExpression' ? (keyOf(node.callee) ?? '') : ''
    const argument = node.type === 'CallExpression' ? (stringOf(node.arguments[0]) ?? '') : ''
    if (hasKey(SINGLE_PAGE_NAMES, method) && SINGLE_PAGE_NAMES[method]?.includes(argument))
      return `its config calls ${method}('${argument}'), and that name changes with "pages"`
    if (chunkOptions.includes(keyOf(node) ?? ''))
      return `its config sets ${keyOf(node)}, and each page would need its own list of chunks`
  }
  return undefined
}

import path from 'node:path'
import { createIgnoreTest } from '../aliases/ignore'
import { nameComponentFile, toComponentName } from '../aliases/names'
import { Scan } from '../aliases/scan'
import type { AliasTable } from '../aliases/types'
import { majorityOf } from '../edit/js-style'
import type { JsStyle } from '../edit/js-style'
import type { Layout } from '../option-types'
import { isFile, isFolder } from '../paths'
import { declaredPackages, isAtLeast, readManifest } from '../project/manifest'
import type { FileCase, Kind } from './name'
import { sampleFile } from './sample'
import type { Sample } from './sample'

export interface Conventions extends Required<Sample> {
  /** Where new files of this kind go. */
  folder: string
  vue: 2 | 3
  layout: Layout
  fileCase: FileCase
  /** The packages that package.json declares. */
  packages: Set<string>
}

const SAMPLE_SIZE = 40
const PAGE_FOLDERS = ['views', 'pages', 'page', 'view', 'router/views']
const SCRIPTS_TO_SAMPLE = ['main', 'router/index', 'router', 'store/index'].flatMap(name => [`${name}.js`, `${name}.ts`])

/** How the project writes components or pages: first as its files of that kind do, then as the others do. */
export function inferConventions(table: AliasTable, kind: Kind): Conventions {
  const { rootDir, settings: { projectDir, options } } = table
  const scan = new Scan(rootDir, createIgnoreTest(options.ignore))
  const survey = (name: string): { folder: string; files: string[] } => {
    const folder = path.join(rootDir, name)
    return { folder, files: scan.filesUnder(folder).filter(file => nameComponentFile('x', path.basename(file))?.isPlainScript === false).sort() }
  }
  const components = survey(options.components[0] ?? 'components')
  const [pages = survey('views')] = PAGE_FOLDERS.filter(name => isFolder(path.join(rootDir, name))).map(survey).sort((a, b) => b.files.length - a.files.length)
  const [near, far] = kind === 'page' ? [pages, components] : [components, pages]

  const nearSamples = spread(near.files, SAMPLE_SIZE).map(sampleFile)
  const farFiles = [...spread(far.files, SAMPLE_SIZE / 4), ...['App.vue', ...SCRIPTS_TO_SAMPLE].map(name => path.join(rootDir, name)).filter(isFile)]
  const farSamples = farFiles.map(sampleFile)
  const usual = <Key extends keyof Sample>(key: Key): Sample[Key] => majorityOf(nearSamples.map(sample => sample[key])) ?? majorityOf(farSamples.map(sample => sample[key]))

  const packages = new Set(declaredPackages(readManifest(projectDir)))
  const preset = styleOfLintPreset(packages, projectDir)
  const vue = isAtLeast(projectDir, 'vue', 3) === false ? 2 : 3
  const typescript = usual('typescript') ?? packages.has('@vue/cli-plugin-typescript')
  const api = usual('api') ?? 'options'
  const shapes = [near, far].find(({ files }) => files.length > 0)
  const votes = shapes?.files.map(file => shapeOf(file, shapes.folder)) ?? []
  return {
    folder: near.folder,
    vue,
    packages,
    typescript,
    // TypeScript infers nothing for a bare options object.
    api: api === 'options' && typescript ? 'define' : api,
    type: usual('type') ?? 'sfc',
    style: usual('style') ?? 'css',
    layout: majorityOf(votes.map(({ layout }) => layout)) ?? 'flat',
    // A single lower-case word fits kebab-case and camelCase alike, and decides only when nothing else does.
    fileCase: majorityOf(votes.map(({ fileCase }) => fileCase)) ?? (votes.length > 0 ? 'kebab' : 'pascal'),
    scriptFirst: usual('scriptFirst') ?? false,
    indentsBlocks: usual('indentsBlocks') ?? false,
    indent: usual('indent') ?? '  ',
    eol: usual('eol') ?? '\n',
    quote: usual('quote') ?? preset.quote,
    semicolons: usual('semicolons') ?? preset.semicolons,
    trailingCommas: usual('trailingCommas') ?? preset.trailingCommas,
    spaceBeforeParameters: usual('spaceBeforeParameters') ?? preset.spaceBeforeParameters,
  }
}

/** At most `count` items, from all over the list. */
function spread<T>(items: T[], count: number): T[] {
  const step = Math.ceil(items.length / count)
  return items.filter((_item, index) => index % step === 0)
}

function shapeOf(file: string, top: string): { layout: Layout; fileCase?: FileCase } {
  const { dir, name } = path.parse(file)
  const folderName = dir === top ? '' : path.basename(dir)
  const layout = folderName && /^index$/i.test(name) ? 'index' : toComponentName(name) === toComponentName(folderName) ? 'folder' : 'flat'
  const stem = layout === 'index' ? folderName : name
  return { layout, fileCase: /^\p{Lu}/u.test(stem) ? 'pascal' : stem.includes('-') ? 'kebab' : /\p{Lu}/u.test(stem) ? 'camel' : undefined }
}

export function usesPrettier(packages: Set<string>): boolean {
  return packages.has('prettier') || packages.has('@vue/eslint-config-prettier')
}

/** For what no file shows. */
function styleOfLintPreset(packages: Set<string>, projectDir: string): Required<JsStyle> {
  if (usesPrettier(packages)) {
    return { quote: '"', semicolons: true, trailingCommas: isAtLeast(projectDir, 'prettier', 2) ?? true, spaceBeforeParameters: false }
  }
  const isAirbnb = packages.has('@vue/eslint-config-airbnb')
  return { quote: '\'', semicolons: isAirbnb, trailingCommas: isAirbnb, spaceBeforeParameters: packages.has('@vue/eslint-config-standard') }
}

import path from 'node:path'
import type { AliasTable } from '../aliases/alias'
import { createIgnoreTest } from '../aliases/ignore'
import { nameComponentFile, toComponentName } from '../aliases/names'
import { Scan } from '../aliases/scan'
import { unlessThrown, UnsafeEdit } from '../base/errors'
import { isAtLeast, packagesOf } from '../base/manifest'
import { isFile, isFolder, relativePath } from '../base/paths'
import { EVERY_FOLDER, type Layout } from '../options/options'
import { hasEnabler } from '../project/tool-data'
import { majorityOf, type JsStyle } from '../syntax/js/style'
import { prettier } from '../tools/prettier/index'
import { fileCaseOf, type FileCase, type Kind } from './name'
import { readComponentUse } from './routes/component'
import { readAppRoutes } from './routes/find'
import { sampleFile, type Sample } from './sample'

export interface Conventions extends Required<Sample> {
  /** Where new files of this kind go. */
  folder: string
  vue: 2 | 3
  layout: Layout
  fileCase: FileCase
  /** The packages that package.json declares. */
  packages: Set<string>
}

/** A folder of components or of pages, and the components in it. */
interface Group {
  folder: string
  files: string[]
}

const SAMPLE_SIZE = 40
const PAGE_FOLDERS = ['views', 'pages', 'page', 'view', 'router/views']
const SCRIPTS_TO_SAMPLE = ['main', 'router/index', 'router', 'store/index'].flatMap(name => [
  `${name}.js`,
  `${name}.ts`,
])

/**
 * Infers how the project writes components or pages: first from its files of that kind, then from
 * the others. `routesFolder` is a folder whose files a plugin turns into routes.
 */
export function inferConventions(
  table: AliasTable,
  kind: Kind,
  routesFolder?: string,
): Conventions {
  const { rootDir } = table
  const { projectDir, options } = table.settings
  const scan = new Scan(rootDir, createIgnoreTest(options.ignore))
  const groupIn = (name: string): Group => {
    const folder = path.join(rootDir, name)
    const files = scan
      .filesUnder(folder)
      .flatMap(({ folder: dir, fileNames }) =>
        fileNames
          .filter(file => nameComponentFile(path.basename(dir), file)?.isPlainScript === false)
          .map(file => path.join(dir, file)),
      )
    return { folder, files: files.sort() }
  }
  const components = groupIn(options.components.find(name => name !== EVERY_FOLDER) ?? 'components')
  const pageFolders = routesFolder
    ? [relativePath(rootDir, routesFolder)]
    : PAGE_FOLDERS.filter(name => isFolder(path.join(rootDir, name)))
  const [pages = groupIn('views')] = pageFolders
    .map(groupIn)
    .sort((a, b) => b.files.length - a.files.length)
  const [near, far] = kind === 'page' ? [onlyPages(table, pages), components] : [components, pages]

  const nearSamples = spread(near.files, SAMPLE_SIZE).map(sampleFile)
  const farFiles = [
    ...spread(far.files, SAMPLE_SIZE / 4),
    ...['App.vue', ...SCRIPTS_TO_SAMPLE].map(name => path.join(rootDir, name)).filter(isFile),
  ]
  const farSamples = farFiles.map(sampleFile)
  const usual = <Key extends keyof Sample>(key: Key): Sample[Key] =>
    majorityOf(nearSamples.map(sample => sample[key])) ??
    majorityOf(farSamples.map(sample => sample[key]))

  const packages = new Set(packagesOf(projectDir))
  const preset = styleOfLintPreset(packages, projectDir)
  const vue = isAtLeast(projectDir, 'vue', 3) === false ? 2 : 3
  const typescript = usual('typescript') ?? packages.has('@vue/cli-plugin-typescript')
  const api = usual('api') ?? 'options'
  const nearShapes = near.files.map(file => shapeOf(file, near.folder))
  const farShapes = far.files.map(file => shapeOf(file, far.folder))
  return {
    folder: near.folder,
    vue,
    packages,
    typescript,
    // TypeScript infers nothing for a bare options object.
    api: api === 'options' && typescript ? 'define' : api,
    type: usual('type') ?? 'sfc',
    style: usual('style') ?? 'css',
    usesStyleModules: usual('usesStyleModules') ?? false,
    classLibrary: usual('classLibrary') ?? false,
    layout:
      majorityOf((nearShapes.length > 0 ? nearShapes : farShapes).map(({ layout }) => layout)) ??
      'flat',
    fileCase:
      fileCaseOf(nearShapes.map(({ stem }) => stem)) ??
      fileCaseOf(farShapes.map(({ stem }) => stem)) ??
      'pascal',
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

/**
 * Leaves out the private components below the pages. Keeps the files that routes show, or else
 * those outside a folder such as `components`.
 */
function onlyPages(table: AliasTable, { folder, files }: Group): Group {
  const routed = routedFiles(table, folder)
  const isPrivate = (file: string): boolean =>
    /(^|\/)_?(components?|parts|partials|widgets)\//i.test(relativePath(folder, file))
  const groups = [files.filter(file => routed.has(file)), files.filter(file => !isPrivate(file))]
  return { folder, files: groups.find(group => group.length > 0) ?? files }
}

function routedFiles(table: AliasTable, folder: string): Set<string | undefined> {
  const files = unlessThrown(UnsafeEdit, () => {
    const { tracer, routes } = readAppRoutes(table, {})
    return routes.map(route => readComponentUse(tracer, route, folder)?.file)
  })
  return new Set(files)
}

/** At most `count` items, from all over the list. */
function spread<T>(items: T[], count: number): T[] {
  const step = Math.ceil(items.length / count)
  return items.filter((_item, index) => index % step === 0)
}

function shapeOf(file: string, top: string): { layout: Layout; stem: string } {
  const { dir, name } = path.parse(file)
  const folderName = dir === top ? '' : path.basename(dir)
  if (folderName && /^index$/i.test(name)) return { layout: 'index', stem: folderName }
  const isNamedAsFolder = toComponentName(name) === toComponentName(folderName)
  return { layout: isNamedAsFolder ? 'folder' : 'flat', stem: name }
}

/** The style of the lint preset, for whatever no file shows. */
function styleOfLintPreset(packages: Set<string>, projectDir: string): Required<JsStyle> {
  if (hasEnabler(prettier, packages)) {
    return {
      quote: '"',
      semicolons: true,
      trailingCommas: isAtLeast(projectDir, 'prettier', 2) ?? true,
      spaceBeforeParameters: false,
    }
  }
  const isAirbnb = packages.has('@vue/eslint-config-airbnb')
  return {
    quote: "'",
    semicolons: isAirbnb,
    trailingCommas: isAirbnb,
    spaceBeforeParameters: packages.has('@vue/eslint-config-standard'),
  }
}

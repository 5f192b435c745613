import path from 'node:path'
import { hyphenate } from '@vue/shared'
import { isVite } from '../../hosts/vite/dialect'
import type { AutoLoad } from '../../project/build'
import { filesBehind } from '../../project/graph/graph'
import type { Placed, Reader } from '../../project/reader'
import type { ReaderSetup, Tool } from '../../project/tool'
import { isDeclarationFile } from '../../syntax/find/in-file'
import { conventionReader } from '../conventions/index'
import { guessAutoLoads } from './guessed-loads'

/** Plugins that load files with no import: components, functions, routes, icons. */
export const autoImport: Tool = {
  readers: autoLoadReaders,
  autoLoads: guessAutoLoads,
}

function autoLoadReaders(setup: ReaderSetup): Reader[] {
  const { autoLoads, graph } = setup
  return autoLoads.all.flatMap((load): Reader[] => {
    const files = autoLoads.filesOf(load)
    const treats =
      load.kind === 'components' ? treatsComponent(setup, load) : treatsFile(setup, load)
    // Under webpack, the folders and their files are a guess themselves.
    if (!graph.build.places.autoLoads)
      return [
        { ...conventionReader(load.by, graph.files.under(load.folder), treats), goesByTags: true },
      ]
    const isCertain = (file: string): boolean =>
      load.kind === 'components'
        ? autoLoads.usersOf(autoLoads.nameAt(file)).length > 0
        : load.kind !== 'files'
    const goesByTags = load.kind === 'components'
    return [
      {
        name: load.by,
        role: 'app',
        engine: 'bundler',
        entries: files.filter(isCertain),
        treats,
        goesByTags,
      },
      { name: load.by, role: 'guess', entries: files },
    ]
  })
}

function treatsFile({ autoLoads, graph }: ReaderSetup, load: AutoLoad): Reader['treats'] {
  return ({ file, place, disk }: Placed) => {
    const key =
      load.kind === 'functions'
        ? autoLoads.keyInAny(load, place, disk)
        : autoLoads.keyOf(load, place, disk)
    if (key === undefined) return undefined
    if (load.kind !== 'functions') return `loaded by ${load.by} as ${key}`
    // A default export takes the name of its file.
    const hasDefault = /\bexport\s+default\b/.test(graph.textOf(file))
    const name = path.posix.basename(key.replace(/(\/index)?\.\w+$/, ''))
    return `imported by ${load.by} where its exports are used${hasDefault ? `, as ${name}` : ''}`
  }
}

function treatsComponent(setup: ReaderSetup, load: AutoLoad): Reader['treats'] {
  const { autoLoads } = setup
  return ({ file, place, disk, hasNewTags }: Placed) => {
    if (autoLoads.keyInAny(load, place, disk) === undefined) return undefined
    const name = hasNewTags ? autoLoads.nameAt(file) : autoLoads.nameAt(place, disk)
    // Options that we do not read may leave some of the folders out of the name.
    const mayBeShortened = load.namesByFolder && autoLoads.hasTagEndingAs(place)
    if (autoLoads.usersOf(name).length > 0 || mayBeShortened)
      return `imported by ${load.by} for <${name}>`
    const isThereToday = autoLoads.keyInAny(load, file) !== undefined
    return isThereToday && mayBeAskedFor(setup, file) ? `within the reach of ${load.by}` : undefined
  }
}

/** JSX, Markdown and `resolveComponent` ask by name too. A component that is imported wherever its name stands loses nothing. */
function mayBeAskedFor({ graph, autoLoads }: ReaderSetup, file: string): boolean {
  if (!graph.builds.some(isVite)) return false
  const importers = new Set(
    graph
      .requests()
      .filter(request => !isDeclarationFile(request.file) && filesBehind(request).includes(file))
      .map(request => request.file),
  )
  const name = autoLoads.nameAt(file) ?? ''
  const uses = [name, hyphenate(name)].flatMap(tag => [
    `<${tag} `,
    `<${tag}>`,
    `<${tag}/`,
    `Component('${tag}'`,
    `Component("${tag}"`,
  ])
  const asksByName = (other: string): boolean =>
    /\.([jt]sx?|mdx?)$/.test(other) &&
    !importers.has(other) &&
    uses.some(use => graph.textOf(other).includes(use))
  return importers.size === 0 || graph.files.under(graph.table.rootDir).some(asksByName)
}

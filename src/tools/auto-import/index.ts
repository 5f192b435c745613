import path from 'node:path'
import type { Disk } from '../../base/disk'
import { isBelow, relativePath } from '../../base/paths'
import { isVite } from '../../hosts/vite/dialect'
import type { ImplicitImport } from '../../project/graph/plugin-results'
import type { FileAtPath, Reader } from '../../project/reader'
import type { ReaderSetup, Tool } from '../../project/tool'
import { asComponentName, freeTagsOf } from '../../syntax/find/tags'
import { useOfTag } from '../../syntax/uses/use'
import { conventionReader } from '../conventions/index'

const PLUGIN = 'unplugin-vue-components'

type Setup = Pick<ReaderSetup, 'graph' | 'mentions'>

/** Under webpack the plugin cannot be asked, so its folders are guessed from the text of the config. */
export const autoImport: Tool = { enablers: [PLUGIN], readers, guessImplicitImports }

interface Guess {
  folders: string[]
  /** The tag name by which the plugin finds the component at this path. */
  nameAt(fsPath: string, disk: Disk): string | undefined
  /** Whether a component's name starts with the names of its folders. */
  namesByFolder: boolean
}

function readers(setup: ReaderSetup): Reader[] {
  const { graph } = setup
  const guess = guessOptions(setup)
  if (!guess) return []
  const tags = new Set([...graph.sources.values()].flatMap(freeTagsOf))

  const classify = ({ file, fsPath, disk, renamesAllTags }: FileAtPath): string | undefined => {
    const nameThere = guess.nameAt(fsPath, disk)
    if (!nameThere) return undefined
    const name = (renamesAllTags && guess.nameAt(file, graph.table.disk)) || nameThere
    // Options that we do not read may leave some of the folders out of the name.
    const ending = asComponentName(path.basename(withoutEnding(fsPath)))
    const isUsed =
      tags.has(name) || (guess.namesByFolder && [...tags].some(tag => tag.endsWith(ending)))
    return isUsed ? `imported by ${PLUGIN} for <${name}>` : undefined
  }
  const files = guess.folders.flatMap(folder => graph.files.under(folder))
  return [{ ...conventionReader(graph, PLUGIN, files, classify), resolvesTags: true }]
}

function guessImplicitImports(setup: Setup): ImplicitImport[] {
  const { graph } = setup
  const guess = guessOptions(setup)
  if (!guess) return []
  const targets = new Map(graph.files.all.map(file => [guess.nameAt(file, graph.table.disk), file]))
  return [...graph.sources.values()].flatMap(source => {
    const free = freeTagsOf(source)
    return [...new Set(source.tags)].flatMap((tag): ImplicitImport[] => {
      const target = free.includes(asComponentName(tag)) && targets.get(asComponentName(tag))
      return target ? [{ file: source.path, kind: 'use', text: useOfTag(tag), target }] : []
    })
  })
}

function guessOptions({ graph, mentions }: Setup): Guess | undefined {
  if (isVite(graph.build)) return undefined
  const configs = [...graph.sources.values()].filter(({ requests }) =>
    requests.some(({ text }) => text.startsWith(PLUGIN)),
  )
  const named = configs.flatMap(({ path: file, text }) =>
    mentions
      .in(file)
      .filter(({ start }) => /\bdirs\s*:[^:\]]*$/.test(text.slice(0, start)))
      .flatMap(({ folder }) => folder ?? []),
  )
  const usual = path.join(graph.projectDir, 'src', 'components')
  const namesByFolder = configs.some(({ text }) => /directoryAsNamespace\s*:\s*true/.test(text))

  const nameAt = (fsPath: string, { redirects }: Disk): string | undefined => {
    const folders = named.length > 0 ? named.map(one => redirects.inTools(one)) : [usual]
    const folder = folders.find(one => isBelow(one, fsPath))
    if (!folder || !/\.(vue|[jt]sx)$/.test(fsPath)) return undefined
    const stem = withoutEnding(fsPath)
    const names = (stem === folder ? path.basename(folder) : relativePath(folder, stem)).split('/')
    return (namesByFolder ? names : names.slice(-1)).map(asComponentName).join('')
  }
  return { folders: named.length > 0 ? named : [usual], nameAt, namesByFolder }
}

function withoutEnding(fsPath: string): string {
  return fsPath.replace(/([\\/]index)?\.\w+$/, '')
}

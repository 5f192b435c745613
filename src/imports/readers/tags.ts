import path from 'node:path'
import { isAtLeast } from '../../base/manifest'
import { isInside } from '../../base/paths'
import { lastOf } from '../../base/records'
import { asComponentName, freeTagsOf } from '../find/tags'
import type { Graph } from '../graph/graph'
import type { SourceFile } from '../graph/types'
import { keyIn } from '../mentions/patterns'
import { conventionReader } from './conventions'
import { placeReader } from './types'
import type { Placed, Reader, ReaderSetup } from './types'

// A tag may lead to a component with no import: to the file's own, or to one that a plugin finds.

const AUTO_IMPORTER = 'unplugin-vue-components'

export function tagReaders(setup: ReaderSetup): Reader[] {
  return [
    selfReader(setup),
    ...(setup.packages.has(AUTO_IMPORTER) ? [autoImportReader(setup)] : []),
  ]
}

const SCRIPT_SETUP = /<script[^>]*\ssetup\b/

/** Vue 3, and `<script setup>` in 2.7, take a tag of the file's own name for the component itself. */
export function knowsItsFileName({ projectDir }: Graph, { text }: SourceFile): boolean {
  return SCRIPT_SETUP.test(text) || (isAtLeast(projectDir, 'vue', 3) ?? true)
}

/** With no `name` option, `keep-alive` goes by the name of such a file. */
export function isNamedByItsFile({ text }: SourceFile): boolean {
  return (
    SCRIPT_SETUP.test(text) && !/(defineOptions\(|export default)[^{]{0,30}\{\s*name\s*:/.test(text)
  )
}

function selfReader({ graph }: ReaderSetup): Reader {
  return placeReader('Vue', ({ file, place, callsItselfAnew }) => {
    const source = graph.sources.get(file)
    const name = asComponentName(path.basename(callsItselfAnew ? file : place, '.vue'))
    const callsItself =
      source && freeTagsOf(source).includes(name) && knowsItsFileName(graph, source)
    return callsItself ? `what <${name}> stands for in its own template` : undefined
  })
}

function autoImportReader({ graph, mentions }: ReaderSetup): Reader {
  const configs = [...graph.sources.values()].filter(({ requests }) =>
    requests.some(({ text }) => text.startsWith(AUTO_IMPORTER)),
  )
  const named = configs.flatMap(({ path: file, text }) =>
    mentions
      .in(file)
      .filter(({ start }) => /\bdirs\s*:[^:\]]*$/.test(text.slice(0, start)))
      .flatMap(({ folder }) => folder ?? []),
  )
  const folders = named.length > 0 ? named : [path.join(graph.projectDir, 'src', 'components')]
  const namesByFolder = configs.some(({ text }) => /directoryAsNamespace\s*:\s*true/.test(text))
  const tags = [...new Set([...graph.sources.values()].flatMap(freeTagsOf))]

  const treats = ({ place, disk }: Placed): string | undefined => {
    const folder = folders
      .map(other => (named.length > 0 ? disk.redirected(other) : other))
      .find(other => isInside(other, place))
    if (!folder || !/\.(vue|[jt]sx)$/.test(place)) return undefined
    const names = keyIn(folder, place)
      .replace(/(\/index)?\.\w+$/, '')
      .split('/')
      .map(asComponentName)
    const name = namesByFolder ? names.join('') : lastOf(names)
    // A component that is imported wherever it is used loses nothing.
    const isUsed = tags.some(tag =>
      namesByFolder ? tag.endsWith(lastOf(names) ?? '') : tag === name,
    )
    return isUsed ? `imported by ${AUTO_IMPORTER} for <${name}>` : undefined
  }
  return conventionReader(
    AUTO_IMPORTER,
    folders.flatMap(folder => graph.files.under(folder)),
    treats,
  )
}

import path from 'node:path'
import { isAtLeast } from '../../base/manifest'
import type { Graph } from '../../project/graph/graph'
import type { SourceFile } from '../../project/graph/request'
import { placeReader } from '../../project/readers/reader'
import type { Reader, ReaderSetup } from '../../project/readers/reader'
import { asComponentName, freeTagsOf } from '../../syntax/find/tags'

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

/** A tag may lead to the file's own component, with no import. */
export function selfCallReaders({ graph }: ReaderSetup): Reader[] {
  const reader = placeReader('Vue', ({ file, place, callsItselfAnew }) => {
    const source = graph.sources.get(file)
    const name = asComponentName(path.basename(callsItselfAnew ? file : place, '.vue'))
    const callsItself =
      source && freeTagsOf(source).includes(name) && knowsItsFileName(graph, source)
    return callsItself ? `what <${name}> stands for in its own template` : undefined
  })
  return [{ ...reader, goesByTags: true }]
}

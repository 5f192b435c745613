import path from 'node:path'
import { pathReader } from '../../project/reader'
import type { Tool } from '../../project/tool'
import { asComponentName, freeTagsOf, knowsItsFileName } from '../../syntax/find/tags'

/** In a template, a tag may stand for the file's own component, with no import. */
export const vue: Tool = {
  readers({ graph }) {
    const reader = pathReader('Vue', ({ file, fsPath, renamesOwnTags }) => {
      const source = graph.sources.get(file)
      const name = asComponentName(path.basename(renamesOwnTags ? file : fsPath, '.vue'))
      const callsItself =
        source && freeTagsOf(source).includes(name) && knowsItsFileName(graph.projectDir, source)
      return callsItself ? `what <${name}> stands for in its own template` : undefined
    })
    return [{ ...reader, resolvesTags: true }]
  },
}

import path from 'node:path'
import type { WrittenPath } from '../../project/configs/written-path'
import type { Tool } from '../../project/tool'
import { isStyle } from '../../syntax/find/in-file'

const SOURCE = /(?<=@source\s+(?:not\s+)?['"])[^'"\n]+(?=['"])/g

/** Tailwind's `content`, or the `@source` of a style, names the files that it scans for classes. */
export const tailwind: Tool = {
  config: /^tailwind\b.*\.config\b/,
  configKindOf: (file, graph) =>
    isStyle(file) && graph.textOf(file).includes('@source') ? 'tool' : undefined,
  readConfig(_graph, { file, text }) {
    if (!isStyle(file)) return undefined
    const paths = [...text.matchAll(SOURCE)].map(({ 0: source, index }): WrittenPath => ({
      pieces: [{ start: index, end: index + source.length }],
      notation: 'string',
      bases: [{ folder: path.dirname(file), isOwnFolder: true }],
      isSurelyPath: true,
      role: 'scan',
      isInBuild: false,
    }))
    return { paths, requests: [] }
  },
}

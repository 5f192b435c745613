import path from 'node:path'
import { testMayExist } from '../../base/find-file'
import { withoutExtension } from '../../base/paths'
import type { Analysis } from '../../project/analysis'
import type { Preprocessor } from '../../project/build'
import type { Note } from '../../project/graph/notes'
import { addressOf, isAlias } from '../../project/lookup/address'
import { extensionOf } from '../../syntax/find/in-file'
import { STYLE_LANGUAGES } from '../../syntax/find/in-style'

/**
 * Notes for the missing files that the config injects before each style of a language that the app
 * uses.
 */
export function noteMissingPreludes({ graph, host }: Analysis): Note[] {
  const mayExist = testMayExist()
  const languages = [...graph.sources.values()].flatMap(
    source => source.blockLanguages ?? extensionOf(source.path),
  )
  const inUse = new Set(languages.map(language => STYLE_LANGUAGES.get(language)))
  const texts = Object.entries(graph.build.styles).flatMap(([kind, { preludes }]) =>
    inUse.has(kind as Preprocessor) ? preludes : [],
  )
  return texts.flatMap(text => {
    const address = addressOf(graph.table, text.replace(/^~/, ''), host.configFile)
    // Only an alias can be checked: a relative path is resolved from each style, and a variable may
    // be anything.
    const { fsPath = '' } = isAlias(address) && !/[$*{]/.test(text) ? address : {}
    if (!path.isAbsolute(fsPath) || [fsPath, withoutExtension(fsPath)].some(mayExist)) return []
    const start = Math.max(0, graph.textOf(host.configFile).indexOf(text))
    return graph.noteAt(
      { file: host.configFile, start },
      `Cannot resolve '${text}', which comes before each style. ${graph.nameOf(fsPath)} does not exist.`,
    )
  })
}

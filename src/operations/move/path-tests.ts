import path from 'node:path'
import type { Note } from '../../project/graph/notes'
import { isConfig } from '../../project/mentions/config-files'
import type { MoveView } from './view'

/**
 * Notes on the regular expressions in configs whose result for a moved path changes. Any tool or
 * function may test paths with one.
 */
export function findChangedPathTests({ graph, moved, pathAfter }: MoveView): Note[] {
  const configScripts = new Set(graph.builds.flatMap(build => build.paths.configScripts))
  const configs = [...graph.sources.values()].filter(
    ({ path: file, regExps }) =>
      regExps.length > 0 && (isConfig(graph, file) || configScripts.has(file)),
  )
  if (configs.length === 0) return []
  // A new extension is what the user asked for, so it does not count.
  const withOldExtension = (file: string): string => {
    const { dir, name } = path.parse(pathAfter(file))
    return path.join(dir, name + path.extname(file))
  }
  const paths = moved.map(file => ({
    before: graph.pathOf(file),
    after: graph.pathOf(withOldExtension(file)),
  }))

  return configs.flatMap(({ path: file, regExps }) =>
    regExps.flatMap(({ start, source, flags }) => {
      const matches = testOf(source, flags)
      const changed =
        matches && paths.find(({ before, after }) => matches(before) !== matches(after))
      if (!changed) return []
      const verb = matches(changed.before) ? 'no longer matches' : 'now matches'
      return graph.noteAt(
        { file, start },
        `/${source}/ ${verb} ${changed.after}, if that regular expression is used on paths.`,
      )
    }),
  )
}

/**
 * Undefined for a pattern with no word in it, such as `/[A-Z]/`, and for one that Node cannot
 * compile.
 */
function testOf(source: string, flags: string): ((name: string) => boolean) | undefined {
  if (!/\p{L}{2}/u.test(source.replace(/\\.|\[[^\]]*\]/g, ' '))) return undefined
  try {
    const regExp = new RegExp(source, flags.replace(/[gy]/g, ''))
    // A tool may test the path relative to the project, or the absolute one.
    return name => regExp.test(name) || regExp.test(`app/${name}`)
  } catch {
    return undefined
  }
}

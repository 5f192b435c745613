import { takesAsText } from '../../hosts/vite/tool'
import { entriesOfBundler } from '../../project/graph/entries'
import { isFoundForBuild } from '../../project/graph/graph'
import { isAlias } from '../../project/lookup/address'
import { validatorOfAllFiles } from '../../project/reader'
import type { ReaderSetup, Tool } from '../../project/tool'
import { isDeclarationFile, isScript } from '../../syntax/find/in-file'
import { bundledRequests } from './failures'

/**
 * The bundler's readers. They need no `validate`, since the real resolver is asked before any
 * reader.
 */
export const bundler: Tool = {
  manifestKeys: ['vue'],
  readers(setup) {
    const { graph, host } = setup
    const entries = [...entriesOfBundler(graph, host), ...entriesNamedInConfig(setup)]
    return [
      {
        name: graph.build.dialect.name,
        role: 'app',
        engine: 'bundler',
        passes: request => isFoundForBuild(request) && !takesAsText(request),
        entries,
      },
      bundledRequests(graph, entries),
      validatorOfAllFiles(graph, 'a compiler', {
        reads: ({ syntax }) => syntax === 'plain path',
        validate: ({ address }) =>
          isAlias(address)
            ? {
                reason: 'The compiler reads this file itself, with no alias.',
                passesCheck: true,
              }
            : undefined,
      }),
    ]
  },
}

/**
 * A config may pick its entry by the mode. A script that the config names and that reaches a
 * component is such an entry, not a Node script.
 */
function entriesNamedInConfig({ host, graph, mentions }: ReaderSetup): string[] {
  const named = mentions.filesNamedIn(host.configFile)
  return named.filter(
    file =>
      isScript(file) &&
      !isDeclarationFile(file) &&
      [...graph.reach([file])].some(other => other.endsWith('.vue')),
  )
}

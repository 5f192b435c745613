import path from 'node:path'
import { ancestorsOf, isFile } from '../../base/paths'
import { isAlias } from '../../project/lookup/address'
import type { Reader } from '../../project/reader'
import type { ReaderSetup, Tool } from '../../project/tool'

/**
 * For `defineProps<Props>()`, Vue's compiler resolves the file of `Props` itself. It never sees an
 * ambient module.
 */
export const vueCompiler: Tool = { readers: vueMacroReaders }

function vueMacroReaders({ graph }: ReaderSetup): Reader[] {
  const feeding = graph.requests().filter(({ feeds }) => feeds === 'macro')
  const hasTsConfig = (file: string, top = ''): boolean =>
    ancestorsOf(path.dirname(file)).some(
      folder => folder.startsWith(top) && isFile(path.join(folder, 'tsconfig.json')),
    )
  return [
    {
      name: "Vue's compiler",
      role: 'validator',
      entries: feeding.map(({ file }) => file),
      reads: ({ feeds }) => feeds !== undefined,
      validate({ request, address }) {
        // A tsconfig.json above the project has none of the project's aliases, as far as we know.
        if (isAlias(address) && !hasTsConfig(request.file, graph.projectDir)) {
          const reason =
            "Vue's compiler reads the types of macros such as defineProps, and with no tsconfig.json follows no alias."
          return { reason, isGuess: request.feeds !== 'macro' || hasTsConfig(request.file) }
        }
        if (address.form !== 'component') return undefined
        return {
          reason:
            "Vue's compiler reads the types of macros such as defineProps, and follows no component alias.",
          cure: 'Import the type by folder path.',
          isGuess: request.feeds !== 'macro',
        }
      },
    },
  ]
}

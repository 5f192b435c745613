import path from 'node:path'
import { isFile } from '../../base/paths'
import type { Reader, ReaderSetup } from './types'

/**
 * For `defineProps<Props>()`, Vue's compiler finds the file of `Props` itself. It never sees an
 * ambient module.
 */
export function vueMacroReaders({ graph }: ReaderSetup): Reader[] {
  const feeding = [...graph.requests()].filter(({ feeds }) => feeds === 'macro')
  const hasTsConfig = [graph.table.rootDir, graph.projectDir].some(folder =>
    isFile(path.join(folder, 'tsconfig.json')),
  )
  return [
    {
      name: "Vue's compiler",
      role: 'judge',
      entries: feeding.map(({ file }) => file),
      reads: ({ feeds }) => feeds !== undefined,
      objection({ request, address }) {
        if (!hasTsConfig && address.form !== 'relative' && address.form !== 'bare') {
          const reason =
            "Vue's compiler reads the types of defineProps and its kin, and with no tsconfig.json follows no alias."
          return { reason, isGuess: request.feeds !== 'macro' }
        }
        if (address.form !== 'component') return undefined
        return {
          reason:
            "Vue's compiler reads the types of defineProps and its kin, and follows no component alias.",
          cure: 'Import the type by folder path.',
          isGuess: request.feeds !== 'macro',
        }
      },
    },
  ]
}

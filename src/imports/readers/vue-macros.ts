import type { Reader, ReaderSetup } from './types'

/**
 * For `defineProps<Props>()`, Vue's compiler finds the file of `Props` itself. It never sees an
 * ambient module.
 */
export function vueMacroReaders({ graph }: ReaderSetup): Reader[] {
  const feeding = [...graph.requests()].filter(({ feeds }) => feeds === 'macro')
  return [
    {
      name: "Vue's compiler",
      role: 'judge',
      entries: feeding.map(({ file }) => file),
      reads: ({ feeds }) => feeds !== undefined,
      objection({ request, address }) {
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

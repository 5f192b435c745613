import type { Reader, ReaderSetup } from '../../project/readers/reader'

/** Stylus reads what stands in an unquoted `url()` as an expression. */
export function stylusReaders({ graph }: ReaderSetup): Reader[] {
  return [
    {
      name: 'Stylus',
      role: 'judge',
      entries: [...graph.sources.keys()],
      reads: ({ syntax, language = '' }) => syntax === 'unquoted' && language.startsWith('styl'),
      objection({ address: { form } }) {
        if (form === 'relative' || form === 'bare') return undefined
        return {
          reason: 'Stylus cannot parse an alias in a url() with no quotes.',
          cure: 'Put the path in quotes.',
        }
      },
    },
  ]
}

import type { Reader } from '../../project/reader'
import type { ReaderSetup, Tool } from '../../project/tool'

/** Stylus reads what stands in an unquoted `url()` as an expression. */
export const stylus: Tool = { readers: stylusReaders }

function stylusReaders({ graph }: ReaderSetup): Reader[] {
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

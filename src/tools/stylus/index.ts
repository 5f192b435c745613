import { isAlias } from '../../project/lookup/address'
import { validatorOfAllFiles, type Objection } from '../../project/reader'
import type { Tool } from '../../project/tool'

const UNQUOTED: Objection = {
  reason: 'Stylus cannot parse an alias in a url() with no quotes.',
  cure: 'Put the path in quotes.',
}

/** Stylus reads the content of an unquoted `url()` as an expression. */
export const stylus: Tool = {
  readers: ({ graph }) => [
    validatorOfAllFiles(graph, 'Stylus', {
      reads: ({ syntax, language = '' }) => syntax === 'unquoted' && language.startsWith('styl'),
      validate: ({ address }) => (isAlias(address) ? UNQUOTED : undefined),
    }),
  ],
}

import type { Request } from '../../project/graph/request'
import type { Objection } from '../../project/reader'

export function describeUnfixable({ text }: Request, objection: Objection | undefined): string {
  return `'${text}' cannot be rewritten to resolve to the same file. ${objection?.reason ?? ''}`.trim()
}

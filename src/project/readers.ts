import type { Request } from './graph/request'
import type { ActiveReader, Objection, Proposal } from './reader'

/** Who reads each request of a graph. */
export class Readers {
  constructor(readonly all: ActiveReader[]) {}

  /** The readers that load a file, as against those that only judge it. */
  loading(file: string): ActiveReader[] {
    return this.all.filter(({ role, reached }) => role !== 'judge' && reached.has(file))
  }

  /** The readers that are a part of the build, and fail it for not finding this request. */
  failingOn(request: Request): ActiveReader[] {
    return this.all.filter(
      ({ reached, failsBuild }) => reached.has(request.file) && failsBuild?.(request),
    )
  }

  /** The same readers, with their certain objections alone. */
  withoutGuesses(): Readers {
    const ifCertain = (objection?: Objection): Objection | undefined =>
      objection?.isGuess ? undefined : objection
    return new Readers(
      this.all.map(reader => ({
        ...reader,
        validate: proposal => ifCertain(reader.validate?.(proposal)),
      })),
    )
  }

  /** What keeps a reader from following the request as it is written. */
  objectionsTo(proposal: Proposal): Objection[] {
    return this.of(proposal.request).flatMap(reader => reader.validate?.(proposal) ?? [])
  }

  /** Why the request must not change from `current` to `proposal`. */
  objectionToChange(current: Proposal, proposal: Proposal): Objection | undefined {
    const keepsForm = current.address.form === proposal.address.form
    for (const reader of this.of(proposal.request)) {
      const objection = reader.validate?.(proposal)
      // A tool that copes with this form today, in a way that we do not know, goes on to do so.
      if (objection && !(keepsForm && reader.validate?.(current))) return objection
    }
    return undefined
  }

  private of(request: Request): ActiveReader[] {
    return this.all.filter(
      reader => reader.reached.has(request.file) && (reader.reads?.(request) ?? true),
    )
  }
}

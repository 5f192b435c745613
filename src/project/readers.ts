import type { Request } from './graph/request'
import type { ActiveReader, Objection, Proposal } from './reader'

/** Finds the readers of each file and request of a graph. */
export class Readers {
  constructor(readonly all: ActiveReader[]) {}

  /** The readers that load a file, as opposed to those that only check it. */
  loading(file: string): ActiveReader[] {
    return this.all.filter(({ role, reached }) => role !== 'validator' && reached.has(file))
  }

  /** The readers that are part of the build, and would fail it if this request does not resolve. */
  failingOn(request: Request): ActiveReader[] {
    return this.all.filter(
      ({ reached, failsBuild }) => reached.has(request.file) && failsBuild?.(request),
    )
  }

  /** The same readers, without the objections that are only guesses. */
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

  /** The objections of all readers to the request as it is written. */
  objectionsTo(proposal: Proposal): Objection[] {
    return this.of(proposal.request).flatMap(reader => reader.validate?.(proposal) ?? [])
  }

  /** Why the request must not change from `current` to `proposal`. */
  objectionToChange(current: Proposal, proposal: Proposal): Objection | undefined {
    const keepsForm = current.address.form === proposal.address.form
    for (const reader of this.of(proposal.request)) {
      const objection = reader.validate?.(proposal)
      // If the reader objects to today's form too, the tool copes in some way that we do not know,
      // and will go on coping.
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

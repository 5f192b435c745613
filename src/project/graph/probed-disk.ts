import { Disk } from '../../base/disk'
import { foldName } from '../../base/paths'

/** A disk that remembers where a look found nothing. A file that arrives there may capture a request. */
export class ProbedDisk extends Disk {
  private readonly missed = new Set<string>()

  override kindOf(place: string): 'file' | 'folder' | undefined {
    const kind = super.kindOf(place)
    if (!kind) this.missed.add(foldName(place))
    return kind
  }

  wasMissed(place: string): boolean {
    return this.missed.has(foldName(place))
  }
}

import { createHash } from 'node:crypto'

/** A short hash that is the same on every machine. */
export function hashOf(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 32)
}

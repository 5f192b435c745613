import { createHash } from 'node:crypto'

/** Short, and the same on every machine. */
export function hashOf(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 32)
}

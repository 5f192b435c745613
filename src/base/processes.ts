import fs from 'node:fs'
import os from 'node:os'
import { codeOf } from './errors'

/** Tells a process from a later one that got the same id. */
export interface ProcessMark {
  id: number
  /** The start time, in the system's own unit. 0 if the system does not give it. */
  start: number
}

export function markOfThisProcess(): ProcessMark {
  return { id: process.pid, start: statusOf(process.pid)?.start ?? 0 }
}

/** `seenAt` is a time at which the process was known to run. */
export function isRunning({ id, start }: ProcessMark, seenAt: number): boolean {
  const bootTime = Date.now() - os.uptime() * 1000
  if (seenAt < bootTime) return false
  const status = statusOf(id)
  if (status) return status.start === start && !status.hasEnded
  try {
    // Signal 0 only tests whether the process exists.
    return process.kill(id, 0)
  } catch (error) {
    return codeOf(error) === 'EPERM'
  }
}

/**
 * Reads /proc, which only Linux has. The start time matters there, since a container reuses the
 * same few ids.
 */
function statusOf(id: number): { start: number; hasEnded: boolean } | undefined {
  if (process.platform !== 'linux') return undefined
  try {
    const text = fs.readFileSync(`/proc/${id}/stat`, 'utf8')
    // From the third field on: the second is a name in brackets, with any characters.
    const fields = text.slice(text.lastIndexOf(')') + 2).split(' ')
    return { start: Number(fields[19]), hasEnded: fields[0] === 'Z' }
  } catch {
    return undefined
  }
}

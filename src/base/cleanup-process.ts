// The cleanup process. It reads the processes and folders that a command has created, one JSON line
// each, and removes them when its input ends. That happens however the command ends, even by
// SIGKILL.
import fs from 'node:fs'
import readline from 'node:readline'
import type { Leftover } from './leftovers'
import { GRACE_MS, sendSignal } from './signal'

const POLL_MS = 20
const FORGET_MS = 250

let targets: number[] = []
const folders: string[] = []

/** Drops the processes that have ended, since the system reuses their ids. */
function forgetEnded(): void {
  targets = targets.filter(target => sendSignal(target, 0))
}

async function cleanUp(): Promise<void> {
  for (const target of targets) sendSignal(target, 'SIGTERM')
  // Only process groups are killed. A single process is one of ours, which may still have a change
  // to revert.
  targets = targets.filter(target => target < 0)
  const deadline = Date.now() + GRACE_MS
  for (forgetEnded(); targets.length > 0 && Date.now() < deadline; forgetEnded())
    await new Promise(done => setTimeout(done, POLL_MS))
  for (const target of targets) sendSignal(target, 'SIGKILL')
  for (const folder of folders) fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
}

setInterval(forgetEnded, FORGET_MS).unref()
readline
  .createInterface({ input: process.stdin })
  .on('line', line => {
    const leftover = JSON.parse(line) as Leftover
    if ('folder' in leftover) folders.push(leftover.folder)
    else targets.push(leftover.target)
  })
  .on('close', () => void cleanUp())

import fs from 'node:fs'
import path from 'node:path'
import v8 from 'node:v8'

// A question to a program of ours, and its answer, go through files: a config may print.

/** A program that is held gives an `early` answer, and then waits for the `next` question. */
type Letter = 'question' | 'answer' | 'early' | 'next'

const LOOK_EVERY_MS = 10

export function send(scratch: string, letter: Letter, content: unknown): void {
  const file = path.join(scratch, letter)
  fs.writeFileSync(`${file}.draft`, v8.serialize(content))
  fs.renameSync(`${file}.draft`, file)
}

export function hasArrived(scratch: string, letter: Letter): boolean {
  return fs.existsSync(path.join(scratch, letter))
}

export function open<Content>(scratch: string, letter: Letter): Content {
  return v8.deserialize(fs.readFileSync(path.join(scratch, letter)))
}

/** Undefined once it is no longer expected, or the folder has gone. */
export async function awaitLetter<Content>(
  scratch: string,
  letter: Letter,
  isExpected = (): boolean => true,
): Promise<Content | undefined> {
  while (isExpected() && fs.existsSync(scratch)) {
    if (hasArrived(scratch, letter)) return open(scratch, letter)
    await new Promise(done => setTimeout(done, LOOK_EVERY_MS))
  }
  return undefined
}

import fs from 'node:fs'
import path from 'node:path'
import v8 from 'node:v8'

// Messages to and from a child process go through files, since a config may print to its streams.

/** A process that stays open gives an `early` answer, and then waits for the `next` question. */
type MessageName = 'question' | 'answer' | 'early' | 'next'

const POLL_MS = 10

export function sendMessage(scratch: string, name: MessageName, content: unknown): void {
  const file = path.join(scratch, name)
  fs.writeFileSync(`${file}.draft`, v8.serialize(content))
  fs.renameSync(`${file}.draft`, file)
}

export function hasMessage(scratch: string, name: MessageName): boolean {
  return fs.existsSync(path.join(scratch, name))
}

export function readMessage<Content>(scratch: string, name: MessageName): Content {
  return v8.deserialize(fs.readFileSync(path.join(scratch, name)))
}

/** Waits for a message. Undefined once it is no longer expected, or the folder has gone. */
export async function awaitMessage<Content>(
  scratch: string,
  name: MessageName,
  isExpected = (): boolean => true,
): Promise<Content | undefined> {
  while (isExpected() && fs.existsSync(scratch)) {
    if (hasMessage(scratch, name)) return readMessage(scratch, name)
    await new Promise(done => setTimeout(done, POLL_MS))
  }
  return undefined
}

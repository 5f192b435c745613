import fs from 'node:fs'
import path from 'node:path'
import { decode } from '../base/encoding'
import { AutoAliasError, codeOf, messageOf } from '../base/errors'
import { statOf } from '../base/paths'

export interface GivenPlan {
  text: string
  /** Recognizes the plan file by its content, since a plan on standard input has no name. */
  isPlan(file: string): boolean
}

const CAUSES = new Map<unknown, string>([
  ['ENOENT', 'there is no such file'],
  ['EISDIR', 'it is a folder'],
])

export async function readPlan(name: string, projectDir: string): Promise<GivenPlan> {
  let bytes: Buffer
  try {
    bytes = name === '-' ? await readInput() : fs.readFileSync(path.resolve(projectDir, name))
  } catch (error) {
    const cause = CAUSES.get(codeOf(error)) ?? messageOf(error)
    throw new AutoAliasError(
      `Cannot read the plan ${name}: ${cause}. Name a file, or - for standard input.`,
    )
  }
  const { text } = decode(bytes)
  if (text.includes('\0'))
    throw new AutoAliasError(
      `The plan ${name} is not text, or is UTF-16 with no byte-order mark. Save it as UTF-8.`,
    )
  const isPlan = (file: string): boolean => {
    try {
      return statOf(file)?.size === bytes.length && fs.readFileSync(file).equals(bytes)
    } catch {
      return false
    }
  }
  return { text, isPlan }
}

async function readInput(): Promise<Buffer> {
  const chunks: Buffer[] = []
  for await (const chunk of process.stdin) chunks.push(chunk)
  return Buffer.concat(chunks)
}

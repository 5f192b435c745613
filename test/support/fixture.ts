import fs from 'node:fs'
import path from 'node:path'
import type { Files } from './folder'
import { REPO } from './places'

/** The files of a project under test/fixtures, to be written into a folder of the test's own. */
export function fixture(name: string): Files {
  const folder = path.join(REPO, 'test/fixtures', name)
  const files = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter(file => fs.statSync(path.join(folder, file)).isFile())
  return Object.fromEntries(files.map(file => [file, fs.readFileSync(path.join(folder, file))]))
}

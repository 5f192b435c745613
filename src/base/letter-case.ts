import fs from 'node:fs'
import path from 'node:path'
import { entriesOf, foldName, isInside } from './paths'

/**
 * The place with each part that exists spelt as it is on disk: its accents, and its letter case
 * where the system ignores that.
 */
export function withNameOnDisk(projectDir: string, place: string): string {
  return respell(projectDir, withAccentsOnDisk(projectDir, place), typed => fs.existsSync(typed))
}

/** An accent is one character as it is typed, and two in a name that macOS stored. */
export function withAccentsOnDisk(projectDir: string, place: string): string {
  return respell(projectDir, place, (typed, twin) => twin.normalize() === typed.normalize())
}

/**
 * The same on every system, for a new file: one that differs from another in letter case alone
 * would be that file on Windows and macOS.
 */
export function withExistingCase(projectDir: string, place: string): string {
  return respell(projectDir, place, () => true)
}

function respell(
  projectDir: string,
  place: string,
  meansTwin: (typed: string, twin: string) => boolean,
): string {
  if (!isInside(projectDir, place)) return place
  let folder = projectDir
  for (const name of path.relative(projectDir, place).split(path.sep)) {
    const names = entriesOf(folder).map(entry => entry.name)
    const twin = names.find(other => foldName(other) === foldName(name))
    const takesTwin =
      twin && !names.includes(name) && meansTwin(path.join(folder, name), path.join(folder, twin))
    folder = path.join(folder, takesTwin ? twin : name)
  }
  return folder
}

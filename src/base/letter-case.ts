import fs from 'node:fs'
import path from 'node:path'
import { Listings } from './listings'
import { isInside } from './paths'

/**
 * The path with each existing segment written as it is on disk: its accents, and its letter case if
 * the system ignores case.
 */
export function withNameOnDisk(
  projectDir: string,
  fsPath: string,
  listings = new Listings(),
): string {
  const withAccents = withAccentsOnDisk(projectDir, fsPath, listings)
  return matchNamesOnDisk(projectDir, withAccents, listings, typed => fs.existsSync(typed))
}

/** A typed accent is one character, but two in a name that macOS stored. */
export function withAccentsOnDisk(
  projectDir: string,
  fsPath: string,
  listings = new Listings(),
): string {
  return matchNamesOnDisk(
    projectDir,
    fsPath,
    listings,
    (typed, twin) => twin.normalize() === typed.normalize(),
  )
}

/**
 * As `withNameOnDisk`, but ignores case on every system. For a new file, since one that differs
 * from another only in case would be the same file on Windows and macOS.
 */
export function withExistingCase(projectDir: string, fsPath: string): string {
  return matchNamesOnDisk(projectDir, fsPath, new Listings(), () => true)
}

function matchNamesOnDisk(
  projectDir: string,
  fsPath: string,
  listings: Listings,
  meansTwin: (typed: string, twin: string) => boolean,
): string {
  if (fsPath === projectDir || !isInside(projectDir, fsPath)) return fsPath
  let folder = projectDir
  for (const name of path.relative(projectDir, fsPath).split(path.sep)) {
    const names = listings.twinsOf(path.join(folder, name))
    const [twin] = names
    const takesTwin =
      twin && !names.includes(name) && meansTwin(path.join(folder, name), path.join(folder, twin))
    folder = path.join(folder, takesTwin ? twin : name)
  }
  return folder
}

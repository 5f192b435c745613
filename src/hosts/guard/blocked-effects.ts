import fs from 'node:fs'
import path from 'node:path'
import { asRecorder } from '../../base/cache/unrecorded'
import { isFile, relativePath, withoutExtension } from '../../base/paths'
import type { ConfigPaths } from '../../project/build'
import type { Overlay } from './overlay'
import { BUNDLED_CONFIG } from './paths'
import { readBlockedPrograms } from './shared-list'

/** The writes and programs that the guard has blocked, and that the graph therefore cannot see. */
export interface BlockedEffects {
  /** The files that were written to the overlay. */
  written: string[]
  /** A clause for each blocked effect that may lead to any file. */
  doubts: string[]
}

export const NOTHING_BLOCKED: BlockedEffects = { written: [], doubts: [] }

const SOURCE = /(?<!\.d)\.([cm]?[jt]sx?|vue|html|css|s[ac]ss|less|styl)$/
const PATH_IN_CODE = /(?<=['"`(])[\w@~.#-]*\/[^'"`()\s]+/g

export function findBlockedEffects(overlay: Overlay, projectDir: string): BlockedEffects {
  const written = overlay.files()
  const pathsIn = (file: string): string[] =>
    (isFile(file) && fs.readFileSync(file, 'utf8').match(PATH_IN_CODE)) || []
  // The graph reads the real disk, which holds the output of an earlier run of the tool.
  const hasNewPaths = (file: string): boolean => {
    const known = new Set(pathsIn(file))
    return pathsIn(overlay.forReading(file)).some(one => !known.has(one))
  }
  const stale = written.filter(
    file =>
      SOURCE.test(file) && !BUNDLED_CONFIG.test(file) && overlay.directly(() => hasNewPaths(file)),
  )
  const blockedPrograms = asRecorder(() => readBlockedPrograms(overlay.scratch))
  return {
    written,
    doubts: [
      ...stale.map(
        file =>
          `it writes ${relativePath(projectDir, file)} with new imports, so run the build once first`,
      ),
      ...blockedPrograms.map(
        line => `it starts "${line}", which was not run because it may write to the project`,
      ),
    ],
  }
}

/** Adds to a config's paths what the config wrote or started as it loaded. */
export function withBlockedEffects(
  paths: ConfigPaths,
  { written, doubts }: BlockedEffects,
): ConfigPaths {
  const absent = written.filter(file => !isFile(file))
  const isAbsent = (entry: string): boolean => absent.some(file => isSameEntry(file, entry))
  return {
    ...paths,
    entries: paths.entries.filter(entry => !isAbsent(entry)),
    writesEntry: paths.entries.some(isAbsent),
    unwritten: absent,
    unknown: doubts.map(doubt => `What the config does: ${doubt}.`),
  }
}

/** An entry may be relative to the project, and lack its extension. */
function isSameEntry(file: string, entry: string): boolean {
  const ending = path.normalize(entry)
  return file.endsWith(ending) || withoutExtension(file).endsWith(ending)
}

import fs from 'node:fs'
import path from 'node:path'
import { asRecorder } from '../../base/cache/unrecorded'
import { isFile, relativePath, withoutExtension } from '../../base/paths'
import type { ConfigPaths } from '../../project/build'
import { BUNDLED_CONFIG } from './paths'
import type { Overlay } from './overlay'
import { readBlockedPrograms } from './shared-list'

/** What the guard has kept from the disk, and so from the graph. */
export interface BlockedEffects {
  /** The files that have been written. */
  written: string[]
  /** A clause for each thing that may lead to any file. */
  doubts: string[]
}

export const NOTHING_BLOCKED: BlockedEffects = { written: [], doubts: [] }

const SOURCE = /(?<!\.d)\.([cm]?[jt]sx?|vue|html|css|s[ac]ss|less|styl)$/
const PATH_IN_CODE = /(?<=['"`(])[\w@~.#-]*\/[^'"`()\s]+/g

export function findBlockedEffects(overlay: Overlay, projectDir: string): BlockedEffects {
  const written = overlay.files()
  const pathsIn = (file: string): string[] =>
    (isFile(file) && fs.readFileSync(file, 'utf8').match(PATH_IN_CODE)) || []
  // The graph reads the disk, which holds what an earlier run of the tool has left there.
  const hasNewPaths = (file: string): boolean => {
    const known = new Set(overlay.directly(() => pathsIn(file)))
    return pathsIn(file).some(one => !known.has(one))
  }
  const stale = written.filter(
    file => SOURCE.test(file) && !BUNDLED_CONFIG.test(file) && hasNewPaths(file),
  )
  const held = asRecorder(() => readBlockedPrograms(overlay.scratch))
  return {
    written,
    doubts: [
      ...stale.map(
        file => `it writes ${relativePath(projectDir, file)} anew, so run the build once first`,
      ),
      ...held.map(
        line => `it starts "${line}", which was not run since it may write to the project`,
      ),
    ],
  }
}

/** The places of a config, with what it has written or started as it loaded. */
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
    unknown: doubts.map(doubt => `What the config brings in: ${doubt}.`),
  }
}

/** An entry may start from the project, and lack its extension. */
function isSameEntry(file: string, entry: string): boolean {
  const ending = path.normalize(entry)
  return file.endsWith(ending) || withoutExtension(file).endsWith(ending)
}

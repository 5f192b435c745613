import fs from 'node:fs'
import path from 'node:path'
import type { Disk } from '../../base/disk'
import { decode } from '../../base/encoding'
import { findRepository, isInside } from '../../base/paths'
import type { ProjectEnv } from '../../base/shell'
import type { PlannedTexts } from '../../base/text-file'
import { inMirror } from '../../hosts/guard/paths'

/** The files that oxlint reads: code, configs and ignore lists. */
const READ_BY_OXLINT = /\.([cm]?[jt]sx?|vue|jsonc?)$|ignore$|oxlint/
/** Above the repository, oxlint looks only for packages and for its config. */
const READ_ABOVE = /^node_modules$|oxlint/

/** The project as it will be after a plan. */
export interface View {
  disk: Disk
  texts: PlannedTexts
}

/**
 * oxlint is a native program that takes no text on its input, so a plan is written out to a scratch
 * folder. The files of `folders` are copied, and each other folder is a link to the real one.
 * `folders` must hold every folder above a text, so that nothing is written through a link.
 */
export function writeMirror(
  mirror: string,
  { projectDir, workspace }: ProjectEnv,
  { disk, texts }: View,
  folders: Set<string>,
): void {
  const top = findRepository(projectDir) ?? workspace?.top ?? projectDir
  // Bytes that are not UTF-8 must come back from a fix as they were.
  const { encode } = decode(Buffer.alloc(0))
  for (const folder of folders) fs.mkdirSync(inMirror(mirror, folder), { recursive: true })
  for (const [file, text] of texts) fs.writeFileSync(inMirror(mirror, file), encode(text))
  for (const folder of folders)
    for (const { name } of disk.entriesOf(folder)) {
      const file = path.join(folder, name)
      const isWanted = isInside(top, folder) || READ_ABOVE.test(name)
      // The suppressions file is left out, since problems are compared in full.
      if (!isWanted || name === 'oxlint-suppressions.json') continue
      if (folders.has(file) || texts.has(file)) continue
      const [real, copy] = [disk.contentOf(file), inMirror(mirror, file)]
      if (disk.isFolder(file)) fs.symlinkSync(real, copy, 'junction')
      else if (READ_BY_OXLINT.test(name) && disk.isFile(file)) fs.copyFileSync(real, copy)
    }
}

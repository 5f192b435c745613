import fs from 'node:fs'
import path from 'node:path'
import { withScratchFolder } from '../base/leftovers'
import { isFile } from '../base/paths'
import type { Outcome, Site } from '../base/shell'
import type { StepResult } from '../project/host'

/** Gives a build a temporary output folder, and a file in which to list what it reads. */
export function buildInScratch(
  { workspace }: Site,
  build: (outputDir: string, report: string) => Promise<Outcome>,
  isBundled: (file: string) => boolean,
): Promise<StepResult> {
  return withScratchFolder(async scratch => {
    const report = path.join(scratch, 'bundled.txt')
    const outcome = await build(path.join(scratch, 'dist'), report)
    const listed = isFile(report) ? fs.readFileSync(report, 'utf8').split('\n') : []
    const read = listed
      .filter(isFile)
      .map(file => path.resolve(file))
      .map(file => workspace?.behindLinks(file) ?? file)
    return { ...outcome, bundled: new Set(read.filter(isBundled)) }
  })
}

import path from 'node:path'
import { isInside } from '../base/paths'
import { EVERY_FOLDER } from '../options/options'
import type { AliasTable } from './alias'
import { createIgnoreTest } from './ignore'
import { Scan } from './scan'

/** How many `.vue` files lie in the component folders, and how many in the other top folders. */
export interface ComponentCounts {
  covered: number
  elsewhere: number
}

export function countComponents({ rootDir, settings: { options } }: AliasTable): ComponentCounts {
  const scan = new Scan(rootDir, createIgnoreTest(options.ignore))
  const coversAll = options.components.includes(EVERY_FOLDER)
  const named = options.components.filter(folder => folder !== EVERY_FOLDER)
  const covering = (coversAll || named.length === 0 ? ['components'] : named).map(folder =>
    path.join(rootDir, folder),
  )
  const counts = { covered: 0, elsewhere: 0 }
  for (const { folder, fileNames } of scan
    .topFolders()
    .flatMap(top => scan.filesUnder(path.join(rootDir, top)))) {
    const count = fileNames.filter(name => name.endsWith('.vue')).length
    counts[covering.some(top => isInside(top, folder)) ? 'covered' : 'elsewhere'] += count
  }
  return counts
}

/** A fresh app has one component and two views, which says nothing yet. */
const MIN_COMPONENTS = 3

export function areMostlyElsewhere({ covered, elsewhere }: ComponentCounts): boolean {
  return elsewhere > covered && elsewhere >= MIN_COMPONENTS
}

import fs from 'node:fs'
import path from 'node:path'
import { explainFailure } from '../../aliases/explain'
import { isComponentRequest } from '../../aliases/match'
import type { AliasTable } from '../../aliases/types'
import { AutoAliasError } from '../../base/errors'
import {
  entriesOf,
  existsAsSpelt,
  foldName,
  isInside,
  isRelativeRequest,
  toPosix,
} from '../../base/paths'
import { addressOf } from '../lookup/address'

/**
 * What the user means by a path or an alias: as typed if it is there, else with an extension. It
 * may not exist.
 */
export function locatePlace(table: AliasTable, typed: string): string {
  const { projectDir, extensions } = table.settings
  const asPath = path.resolve(projectDir, typed)
  if (fs.existsSync(asPath)) return asPath
  const { place } = addressOf(table, toPosix(typed), path.join(projectDir, 'package.json'))
  if (!place && isComponentRequest(table, typed)) {
    throw new AutoAliasError(`Cannot resolve '${typed}'. ${explainFailure(table, typed)}`)
  }
  if (!place || !path.isAbsolute(place) || isRelativeRequest(toPosix(typed))) return asPath
  return (
    ['', ...extensions].map(extension => place + extension).find(file => fs.existsSync(file)) ??
    place
  )
}

/** Where letter case is ignored, the place with each part that exists spelt as it is on disk. */
export function withCaseOnDisk(projectDir: string, place: string): string {
  if (!isInside(projectDir, place)) return place
  return path
    .relative(projectDir, place)
    .split(path.sep)
    .reduce((folder, name) => {
      const next = path.join(folder, name)
      if (!fs.existsSync(next) || existsAsSpelt(next)) return next
      const twin = entriesOf(folder).find(entry => foldName(entry.name) === foldName(name))
      return path.join(folder, twin?.name ?? name)
    }, projectDir)
}

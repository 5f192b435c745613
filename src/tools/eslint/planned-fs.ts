import fs from 'node:fs'
import path from 'node:path'
import { Disk } from '../../base/disk'
import { statOf } from '../../base/paths'
import { valueAt } from '../../base/records'
import type { LintView } from './types'

type FsFunction = ((place: unknown, ...rest: unknown[]) => unknown) & { native?: FsFunction }

const TAKE_A_STAND_IN = ['statSync', 'lstatSync', 'existsSync', 'accessSync', 'readlinkSync']

/**
 * Makes this process see the project as a plan leaves it. ESLint takes the text of one file, but
 * rules such as import/no-unresolved look at the disk, and their resolvers take no file system as
 * an option.
 */
export function showPlannedFiles(projectDir: string, { plan, texts }: LintView): void {
  const disk = new Disk(plan)
  const functions = fs as unknown as Record<string, FsFunction>
  let isInsideOurs = false

  const replace = (
    name: string,
    planned: (place: string, real: FsFunction, rest: unknown[]) => unknown,
  ): void => {
    const wrap =
      (real: FsFunction): FsFunction =>
      (place, ...rest) => {
        const isProjectPath =
          typeof place === 'string' && !place.includes('node_modules', projectDir.length)
        if (isInsideOurs || !isProjectPath) return real(place, ...rest)
        isInsideOurs = true
        try {
          return planned(path.resolve(place), real, rest)
        } finally {
          isInsideOurs = false
        }
      }
    const real = functions[name] as FsFunction
    functions[name] = Object.assign(wrap(real), real.native && { native: wrap(real.native) })
  }

  /** A real place that answers as this one will. */
  const standInFor = (place: string): string => {
    const source = disk.sourceOf(place)
    if (source && statOf(source)) return source
    const kind = disk.kindOf(place)
    if (kind) return kind === 'folder' ? projectDir : path.join(projectDir, 'package.json')
    return source ?? `${place}.moved-away`
  }

  for (const name of TAKE_A_STAND_IN)
    replace(name, (place, real, rest) => real(standInFor(place), ...rest))
  replace('realpathSync', (place, real, rest) =>
    standInFor(place) !== place && disk.kindOf(place) ? place : real(standInFor(place), ...rest),
  )
  replace('readFileSync', (place, real, [options]) => {
    const text = texts.get(place)
    if (text === undefined) return real(standInFor(place), options)
    return typeof options === 'string' || valueAt(options, ['encoding']) ? text : Buffer.from(text)
  })
  replace('readdirSync', (place, real, [options]) => {
    if (!disk.isFolder(place)) return real(standInFor(place), options)
    const entries = disk.entriesOf(place)
    return valueAt(options, ['withFileTypes']) ? entries : entries.map(({ name }) => name)
  })
}

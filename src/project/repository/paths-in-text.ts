import path from 'node:path'
import type { Disk } from '../../base/disk'
import { ancestorsOf, isInside, relativePath, withoutExtension } from '../../base/paths'
import { splitPattern } from '../mentions/patterns'
import { findWords, resourceOf, spellingsOf, VARIABLE } from '../mentions/words'
import type { Word } from '../mentions/words'
import { ASSIGNS, ENTERS } from './search'

/** A word of a file outside the package, and the absolute path or pattern that it stands for. */
export interface InboundPath extends Word {
  place: string
}

export interface PathSetting {
  disk: Disk
  /** That of the repository. */
  top: string
  packageDir: string
}

/** A folder that the text goes to, or keeps in a variable. */
interface WorkingFolder {
  folder: string
  offset: number
  isEntered: boolean
}

const BETWEEN_ARGUMENTS = /["']\s*[,/]\s*["']/g
const [AFTER_ENTERING, AFTER_ASSIGNING] = [ENTERS, ASSIGNS].map(
  opening => new RegExp(`${opening}(?:\\$\\(\\w+\\))?$`),
) as [RegExp, RegExp]
const UNKNOWN_START = new RegExp(`^[/${VARIABLE}]+`)

/** The paths of a text that lead into the package. One that finds a namesake first does not. */
export function findInboundPaths(setting: PathSetting, file: string, text: string): InboundPath[] {
  const { disk, top, packageDir } = setting
  // A program mostly runs in its own folder or in one above it.
  const starts = ancestorsOf(path.dirname(file)).filter(folder => isInside(top, folder))
  const locate = (resource: string, folders: string[]): string | undefined => {
    const [fixed] = splitPattern(resource)
    const start = folders.find(folder => exists(disk, path.resolve(folder, fixed)))
    return start && path.resolve(start, resource)
  }

  // Slashes take the place of what parts two arguments, so that offsets hold.
  const joined = text.replace(BETWEEN_ARGUMENTS, between => '/'.repeat(between.length))
  const words = [...new Set([joined, text])].flatMap(one =>
    findWords(
      one,
      word => !word.includes('://'),
      () => [],
    ).map(word => ({
      word,
      resources: spellingsOf(word, one).map(spelling =>
        withKnownStart(setting, resourceOf(spelling)),
      ),
    })),
  )

  const working = words.flatMap(
    ({ word: { start }, resources: [resource = ''] }): WorkingFolder[] => {
      const before = text.slice(Math.max(0, start - 50), start)
      const isEntered = AFTER_ENTERING.test(before)
      const folder = (isEntered || AFTER_ASSIGNING.test(before)) && locate(resource, starts)
      return folder && disk.isFolder(folder) ? [{ folder, offset: start, isEntered }] : []
    },
  )
  const fromWorkingFolder = (
    resource: string,
    offset: number,
    mustBeEntered: boolean,
  ): string | undefined => {
    const nearestFirst = working
      .filter(one => (one.isEntered || !mustBeEntered) && one.offset !== offset)
      .sort((a, b) => Math.abs(a.offset - offset) - Math.abs(b.offset - offset))
    return locate(
      resource,
      nearestFirst.map(({ folder }) => folder),
    )
  }
  const isInbound = (place: string | undefined): place is string =>
    place !== undefined && isInside(packageDir, place)
  const worksInside = working.some(({ folder }) => isInbound(folder))

  const found = words.flatMap(({ word, resources }) => {
    const places = resources.flatMap(resource => {
      // A plain word, or a pattern with no fixed start, would find something from anywhere.
      if (!/[/.]/.test(resource) || splitPattern(resource)[0] === '') return []
      const direct =
        resource.includes(path.basename(packageDir)) || worksInside
          ? locate(resource, starts)
          : undefined
      return [
        direct,
        worksInside ? fromWorkingFolder(resource, word.start, direct !== undefined) : undefined,
      ]
    })
    const place = places.find(isInbound)
    return place ? { ...word, text: text.slice(word.start, word.end), place } : []
  })

  // The words inside a path are no paths of their own.
  let explainedUpTo = 0
  return found
    .sort((a, b) => a.start - b.start || b.end - a.end)
    .filter(({ end }) => {
      const isNew = end > explainedUpTo
      explainedUpTo = Math.max(explainedUpTo, end)
      return isNew
    })
}

/** `$ROOT/web/a`, and `/app/web/a` in a container, go on with a path from some folder of the repository. */
function withKnownStart({ top, packageDir }: PathSetting, resource: string): string {
  const tidy = resource.replace(/\/{2,}/g, '/')
  const fromTop = tidy.startsWith('/') ? tidy.lastIndexOf(`/${relativePath(top, packageDir)}/`) : -1
  const isClimbing = tidy.includes('../')
  return fromTop === -1 || isClimbing ? tidy.replace(UNKNOWN_START, '') : tidy.slice(fromTop + 1)
}

/** An import may leave out the extension or the `_` of a partial, or give `.js` for `.ts`. */
function exists(disk: Disk, place: string): boolean {
  if (disk.kindOf(place)) return true
  const stem = path.basename(place).replace(/\.js$/, '')
  return disk
    .entriesOf(path.dirname(place))
    .some(entry => entry.isFile() && [stem, `_${stem}`].includes(withoutExtension(entry.name)))
}

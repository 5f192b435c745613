import path from 'node:path'
import type { Disk } from '../../base/disk'
import { mayExist } from '../../base/find-file'
import { ancestorsOf, isInside, relativePath } from '../../base/paths'
import { addTo } from '../../base/records'
import { remember } from '../../base/remember'
import { countLeading } from '../../base/sorted'
import { splitPattern } from '../mentions/patterns'
import { findWords, resourceOf, spellingsOf, VARIABLE } from '../mentions/words'
import type { Word } from '../mentions/words'
import { ASSIGNS, BETWEEN_ARGUMENTS, ENTERS } from './search'

/** A word of a file outside the package, and the absolute path or pattern that it stands for. */
export interface InboundPath extends Word {
  place: string
}

export interface PathSetting {
  disk: Disk
  /** The repository's top folder. */
  top: string
  packageDir: string
}

/** A word, with the paths that it may spell. */
interface Candidate extends Word {
  resources: string[]
}

/** For each folder that a text works in, the offsets at which it says so. */
type WorkingFolders = Map<string, number[]>

const AFTER_ENTERING = endOf(ENTERS)
const AFTER_ASSIGNING = endOf(ASSIGNS)
const UNKNOWN_START = new RegExp(`^[/${VARIABLE}]+`)

/** Make's `$(ROOT)` ends a word, so it stands before the path. */
function endOf(opening: string): RegExp {
  return new RegExp(String.raw`${opening}(?:\$\(\w+\))?$`)
}

/** The paths of a text that lead into the package. One that finds a namesake first does not. */
export function findInboundPaths(setting: PathSetting, file: string, text: string): InboundPath[] {
  const { disk, top, packageDir } = setting
  const exists = remember((place: string) => mayExist(place, disk))
  const locate = (resource: string, folders: string[]): string | undefined => {
    const [fixed] = splitPattern(resource)
    const start = folders.find(folder => exists(path.resolve(folder, fixed)))
    return start && path.resolve(start, resource)
  }
  const isInbound = (place: string | undefined): place is string =>
    place !== undefined && isInside(packageDir, place)
  // A program mostly runs in its own folder or in one above it.
  const starts = ancestorsOf(path.dirname(file)).filter(folder => isInside(top, folder))
  const candidates = findCandidates(setting, text)

  const entered: WorkingFolders = new Map()
  const enteredOrAssigned: WorkingFolders = new Map()
  for (const {
    start,
    resources: [resource = ''],
  } of candidates) {
    const before = text.slice(Math.max(0, start - 50), start)
    const isEntered = AFTER_ENTERING.test(before)
    const folder = (isEntered || AFTER_ASSIGNING.test(before)) && locate(resource, starts)
    if (!folder || !disk.isFolder(folder)) continue
    if (isEntered) addTo(entered, folder, start)
    addTo(enteredOrAssigned, folder, start)
  }
  const inPackage = [...enteredOrAssigned.keys()].filter(isInbound)

  const placeOf = (resource: string, offset: number): string | undefined => {
    // A plain word, or a pattern with no fixed start, would find something from anywhere.
    if (!/[/.]/.test(resource) || splitPattern(resource)[0] === '') return undefined
    const mayNeedFolder = locate(resource, inPackage) !== undefined
    if (!mayNeedFolder && !resource.includes(path.basename(packageDir))) return undefined
    const direct = locate(resource, starts)
    if (isInbound(direct) || !mayNeedFolder) return direct
    // A variable is too weak a sign to stand against a file that the path finds as it is.
    return locate(resource, nearestFirst(direct ? entered : enteredOrAssigned, offset))
  }
  const found = candidates.flatMap(({ start, end, resources }) => {
    const place = resources.map(resource => placeOf(resource, start)).find(isInbound)
    return place ? { start, end, text: text.slice(start, end), place } : []
  })
  return withoutInner(found)
}

/** In the order of the text, the longer first. */
function findCandidates(setting: PathSetting, text: string): Candidate[] {
  // Slashes take the place of what parts two arguments, so that offsets hold.
  const joined = text.replace(new RegExp(BETWEEN_ARGUMENTS, 'g'), between =>
    '/'.repeat(between.length),
  )
  const isNoUrl = (word: string): boolean => !word.includes('://')
  const candidates = [...new Set([joined, text])].flatMap(one =>
    findWords(one, isNoUrl, () => []).map(word => ({
      ...word,
      resources: spellingsOf(word, one).map(spelling =>
        withKnownStart(setting, resourceOf(spelling)),
      ),
    })),
  )
  return candidates.sort((a, b) => a.start - b.start || b.end - a.end)
}

/** `$ROOT/web/a`, and `/app/web/a` in a container, go on with a path from some folder of the repository. */
function withKnownStart({ top, packageDir }: PathSetting, resource: string): string {
  const tidy = resource.replace(/\/{2,}/g, '/')
  const fromTop = tidy.startsWith('/') ? tidy.lastIndexOf(`/${relativePath(top, packageDir)}/`) : -1
  const isClimbing = tidy.includes('../')
  return fromTop === -1 || isClimbing ? tidy.replace(UNKNOWN_START, '') : tidy.slice(fromTop + 1)
}

function nearestFirst(folders: WorkingFolders, offset: number): string[] {
  const distanceOf = (folder: string): number => {
    const offsets = folders.get(folder) ?? []
    const next = countLeading(offsets, other => other < offset)
    return Math.min(offset - (offsets[next - 1] ?? -Infinity), (offsets[next] ?? Infinity) - offset)
  }
  return [...folders.keys()].sort((a, b) => distanceOf(a) - distanceOf(b))
}

/** The words inside a path are no paths of their own. */
function withoutInner(paths: InboundPath[]): InboundPath[] {
  let explainedUpTo = 0
  return paths.filter(({ end }) => {
    const isNew = end > explainedUpTo
    explainedUpTo = Math.max(explainedUpTo, end)
    return isNew
  })
}

import fs from 'node:fs'
import path from 'node:path'
import type { AliasTable } from '../../../aliases/alias'
import { isComponentRequest } from '../../../aliases/match'
import { AutoAliasError } from '../../../base/errors'
import { withNameOnDisk } from '../../../base/letter-case'
import { Listings } from '../../../base/listings'
import type { Move } from '../../../base/moves'
import {
  ancestorsOf,
  entriesOf,
  existsAsSpelt,
  foldName,
  isBelow,
  isFile,
  isFolder,
  isInside,
  relativePath,
  toPosix,
} from '../../../base/paths'
import { GENERATED_FILE } from '../../../editor-files/generated-file'
import { addressOf } from '../../../project/lookup/address'
import { locatePlace } from '../../typed-paths'
import { withCompanions } from './companions'

const NOT_OWN = /^(node_modules|\.git)$/i

/** What to move, and what has been moved already and only needs its requests mended. */
export interface Orders {
  pending: Move[]
  done: Move[]
}

/** Reads the arguments as `mv` does. Throws, with the cause, on a move that cannot be made. */
export function readOrders(table: AliasTable, typedFroms: string[], typedTo: string): Orders {
  const { projectDir } = table.settings
  if ([...typedFroms, typedTo].some(typed => typed.trim() === ''))
    throw new AutoAliasError(
      'A path is empty, as from a variable that is not set. Nothing was moved.',
    )
  const target = locateDestination(table, typedTo)
  const orders: Orders = { pending: [], done: [] }
  for (const typed of typedFroms) {
    const located = locatePlace(table, typed)
    // After a rename of letter case alone, the old name still answers on Windows.
    const wasRenamed =
      foldName(located) === foldName(target) && existsAsSpelt(target) && !existsAsSpelt(located)
    const from = wasRenamed
      ? withParentOnDisk(projectDir, located)
      : withNameOnDisk(projectDir, located)
    const inside = path.join(withNameOnDisk(projectDir, target), path.basename(from))
    if (existsAsSpelt(from)) {
      const isCaseChange = foldName(from) === foldName(target) && !existsAsSpelt(target)
      const goesInside =
        (isFolder(target) && !isCaseChange) || typedFroms.length > 1 || /[\\/]$/.test(typedTo)
      orders.pending.push({ from, to: goesInside ? inside : withExtension(from, typed, target) })
    } else {
      orders.done.push({ from, to: findMoved(typed, from, target, inside, typedFroms.length > 1) })
    }
  }
  const whole = { pending: withCompanions(orders.pending), done: orders.done }
  checkOrders(table, whole)
  return whole
}

function locateDestination(table: AliasTable, typed: string): string {
  const { projectDir } = table.settings
  const asPath = path.resolve(projectDir, typed)
  const { place } = addressOf(table, toPosix(typed), path.join(projectDir, 'package.json'))
  const [top = ''] = toPosix(typed).split('/')
  const startsAsPath = fs.existsSync(path.join(projectDir, top))
  const { prefix } = table.settings.options
  const looksLikeAlias =
    isComponentRequest(table, typed) || (prefix !== '' && top.startsWith(prefix) && !place)
  if (looksLikeAlias && !startsAsPath) {
    throw new AutoAliasError(
      `${typed} names no place to move to. Give a path from the project, such as src/views/Cart.vue.`,
    )
  }
  return withParentOnDisk(
    projectDir,
    !startsAsPath && place && path.isAbsolute(place) ? place : asPath,
  )
}

/**
 * `@utils/date` to `@utils/day` means day.js. A file that lost its extension would still resolve,
 * and no loader would take it.
 */
function withExtension(from: string, typedFrom: string, to: string): string {
  const extension = path.extname(from)
  if (isFolder(from) || extension === '' || path.extname(to) !== '') return to
  if (!typedFrom.endsWith(extension)) return to + extension
  throw new AutoAliasError(
    `${path.basename(to)} has no extension. End it in ${extension} to rename the file, or in / for a new folder.`,
  )
}

function withParentOnDisk(projectDir: string, place: string): string {
  return path.join(withNameOnDisk(projectDir, path.dirname(place)), path.basename(place))
}

function findMoved(
  typed: string,
  from: string,
  target: string,
  inside: string,
  isOneOfMany: boolean,
): string {
  if (existsAsSpelt(inside)) return inside
  // A file does not become a folder.
  const isSameKind = !isFolder(target) || path.extname(from) === path.extname(target)
  if (existsAsSpelt(target) && isSameKind && !isOneOfMany) return target
  throw new AutoAliasError(
    `${typed} is not found, there or at its new place. ` +
      'Name a file, a folder or an alias, relative to the project.',
  )
}

/** Throws unless every move can be made, and none stands in the way of another. */
export function checkOrders(
  { rootDir, settings: { projectDir } }: AliasTable,
  { pending, done }: Orders,
): void {
  const shown = (place: string): string => relativePath(projectDir, place)
  const isOwnIn = (top: string, place: string): boolean =>
    isInside(top, place) &&
    !relativePath(top, place)
      .split('/')
      .some(name => NOT_OWN.test(name))
  const isOurs = (place: string): boolean => {
    // A link on the way may lead elsewhere.
    const existing =
      ancestorsOf(path.dirname(place)).find(folder => fs.existsSync(folder)) ?? projectDir
    return (
      isOwnIn(projectDir, place) &&
      [projectDir, rootDir].some(
        top => isFolder(top) && isOwnIn(fs.realpathSync(top), fs.realpathSync(existing)),
      )
    )
  }
  const all = [...pending, ...done]
  const froms = new Set(all.map(({ from }) => from))
  const tos = new Set<string>()
  for (const move of all) {
    const { from, to } = move
    const refuse = (reason: string): never => {
      throw new AutoAliasError(
        `Cannot move ${shown(from)} to ${shown(to)}: ${reason}. Nothing was written.`,
      )
    }
    if (!isOurs(from) || !isOurs(to))
      refuse('both must be inside the project, and outside node_modules and .git')
    if (isInside(from, rootDir))
      refuse('it holds the root. Move that by hand, and set the "root" option')
    if (from === path.join(rootDir, GENERATED_FILE)) refuse('that file belongs in the root')
    if (from === to) refuse('it is there already')
    if (isBelow(from, to)) refuse('that is inside it')
    if (
      ancestorsOf(from)
        .slice(1)
        .some(folder => froms.has(folder))
    )
      refuse('a folder above it moves too. Make one move after the other')
    if (
      ancestorsOf(to)
        .slice(1)
        .some(folder => froms.has(folder))
    )
      refuse('that place moves too. Make one move after the other')
    if (tos.has(foldName(to))) refuse('another file goes there too')
    tos.add(foldName(to))
    if (done.includes(move)) continue
    if (new Listings().isTaken(to, from))
      refuse('that place is taken. Choose another, or remove what is there')
    const twin = entriesOf(path.dirname(to)).find(
      ({ name }) => foldName(name) === foldName(path.basename(to)),
    )
    if (twin && path.join(path.dirname(to), twin.name) !== from)
      refuse(`${twin.name} is there, which Windows and macOS take for the same name`)
    if (ancestorsOf(path.dirname(to)).some(isFile)) refuse('a file stands where a folder would be')
  }
}

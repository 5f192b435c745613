import path from 'node:path'
import { matchRequest } from '../../aliases/match'
import { isBelow } from '../../base/paths'
import type { Analysis } from '../../project/analysis'
import { uniqueNotes, type Note } from '../../project/graph/notes'
import type { Position } from '../../project/graph/request'
import { addressOf } from '../../project/lookup/address'
import type { Mention } from '../../project/mentions/mention'
import { isListOfGlobals, isSource } from '../../syntax/find/in-file'
import { asComponentName } from '../../syntax/find/tags'
import { kindOfUse, nameOfUse } from '../../syntax/uses/use'
import { testFromIncluders } from './from-includers'
import { findChangedPathTests } from './path-tests'
import type { PreparedMove } from './prepare'
import type { MoveView } from './view'

/** Notes on the doubts that a move may make wrong, and on the files that could not be read. */
export function findLeftAlone(
  { graph, mentions }: Analysis,
  { move, configs }: PreparedMove,
  isUnused: (file: string) => boolean,
  current: Position[],
): Note[] {
  const keyOf = ({ file, start }: Position): string => `${file}:${start}`
  const followed = new Set(current.map(keyOf))
  const holdsFromIncluders = testFromIncluders(move)
  const notes = mentions
    .doubts()
    .filter(mention => !configs.covers(mention) && !followed.has(keyOf(mention)))
    .filter(mention => !staysTrue(move, mention) || !holdsFromIncluders(mention))
    .filter(({ file }) => !isUnused(file))
    .map(mention =>
      graph.noteAt(mention, `'${mention.text}' may refer to a moved file. Update it if it does.`),
    )
  const others = [...findChangedPathTests(move), ...noteLostPlugins(move), ...mentions.unread()]
  return uniqueNotes([...notes, ...others]).map(note => ({
    ...note,
    file: move.pathAfter(note.file),
  }))
}

export function staysTrue(move: MoveView, mention: Mention): boolean {
  const { address, anchor, file, files, paths, folder, pattern } = mention
  if (address.form === 'component' && files[0])
    return (
      matchRequest(move.resolverContext.table, address.resource)?.target ===
      move.pathAfter(files[0])
    )
  if (goesWithItsAlias(move, mention) || keepsItsUrl(move, mention)) return true
  if (mention.usage === 'filter' && folder) return filterStaysTrue(move, mention, folder)
  // A glob such as `*.css`, or `src/**` after a variable, holds for as long as it matches the end
  // of each path.
  if (anchor === 'unknown' && pattern?.isGlob)
    return files.every(other =>
      endingsOf(move.graph.pathOf(move.pathAfter(other))).some(pattern.matches),
    )
  // `name + '.png'` says no more than the text that gives it a folder, which is a mention of its
  // own.
  const isOnlyExtension =
    anchor === 'unknown' && pattern?.isSpecific === false && !address.resource.includes('/')
  if (isOnlyExtension && isSource(file) && move.graph.files.isUnderRoot(file)) return true
  // `../a.png` in a mixin is resolved from some other file, which may be this one's neighbour.
  const mayBeRelative = address.form === 'relative' && anchor !== 'fixed'
  const keepsWayTo = (fsPath: string): boolean =>
    keepsWrittenPath(move, mention, fsPath) &&
    (!mayBeRelative || move.keepsPathFromFile(file, fsPath))
  return paths.every(keepsWayTo) && (!folder || keepsMembers(move, mention, folder))
}

function endingsOf(name: string): string[] {
  return name.split('/').map((_part, index, parts) => parts.slice(index).join('/'))
}

/** Whether the mention uses one of the project's own aliases, which follows its folder. */
function goesWithItsAlias(
  { resolverContext: { table } }: MoveView,
  { address, file }: Mention,
): boolean {
  const { resource, fsPath, form } = address
  if (!fsPath || (form !== 'project' && form !== 'custom')) return false
  const after = addressOf(table, resource, file).fsPath
  return after !== fsPath && after === table.disk.redirects.inBuild(fsPath)
}

/** Whether the public folder moves as a whole, with the config following it, so that URLs stay. */
function keepsItsUrl(move: MoveView, { paths, text }: Mention): boolean {
  const { publicDir } = move.graph.build.paths
  return (
    move.resolverContext.table.disk.redirects.inBuild(publicDir) !== publicDir &&
    !text.split('/').includes(path.basename(publicDir)) &&
    paths.length > 0 &&
    paths.every(fsPath => isBelow(publicDir, fsPath))
  )
}

/** Whether the part of the path that the text contains is the same after the move. */
function keepsWrittenPath(
  move: MoveView,
  { anchor, file, depth }: Mention,
  fsPath: string,
): boolean {
  if (anchor === 'file') return move.keepsPathFromFile(file, fsPath)
  // For a fixed base, any folder that never moves will do.
  const start =
    anchor === 'unknown' ? path.resolve(fsPath, '../'.repeat(depth)) : path.parse(fsPath).root
  return move.keepsPathFromFolder(start, fsPath)
}

/** A file that leaves a filter is merely no longer checked, or no longer ignored. */
function filterStaysTrue(move: MoveView, mention: Mention, folder: string): boolean {
  if (!keepsWrittenPath(move, mention, folder)) return false
  const isSpecific = mention.pattern?.isSpecific ?? false
  return (
    !isSpecific || move.changesTo(folder, mention.pattern).leaving.length < mention.files.length
  )
}

function keepsMembers(move: MoveView, { pattern, text, usage }: Mention, folder: string): boolean {
  // A plain word says too little to be about each file of a folder.
  if (!pattern && !/[/\\,]/.test(text)) return true
  const { leaving, entering, renamed } = move.changesTo(folder, pattern)
  if (leaving.length > 0) return false
  if (usage !== 'code') return true
  // A variable, or code that lists the folder, finds each file by its path in that folder.
  const goesByKey = !pattern?.isGlob
  if (goesByKey && renamed.length > 0) return false
  const takesNewFiles = pattern?.isGlob ?? true
  return !takesNewFiles || entering.length === 0
}

/**
 * Notes on what plugins auto-import into a file that leaves its package, since the new package may
 * lack those plugins.
 */
function noteLostPlugins(move: MoveView): Note[] {
  const { graph, ownMoved } = move
  const leaving = ownMoved.filter(file => move.leavesPackage(file))
  if (leaving.length === 0) return []
  // A name that comes from a dependency shows only in the lists that plugins generate.
  const lists = [...graph.sources.values()].filter(isListOfGlobals)
  const listed = new Set(
    lists.flatMap(({ text }) => text.match(/[\w$]+(?=: typeof import)/g) ?? []),
  )
  return leaving.flatMap(file =>
    graph.usesIn(file).flatMap(({ text, start }) => {
      const name = nameOfUse(text)
      const isAutoImported = graph.pluginResults.implicitImports
        .get(file)
        ?.some(one => one.text === text)
      const isListed = listed.has(kindOfUse(text) === 'tag' ? asComponentName(name) : name)
      const message = `A plugin auto-imports ${name}, and the new package may lack that plugin. Import it.`
      return isAutoImported || isListed ? graph.noteAt({ file, start }, message) : []
    }),
  )
}

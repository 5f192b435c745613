import fs from 'node:fs'
import path from 'node:path'
import { isInside } from '../../../base/paths'
import { isUnchanged } from '../set-change'
import type { MoveView } from '../view'
import type { Hazard } from './hazard'

export function changedLinks(move: MoveView): Hazard[] {
  const { graph, pathAfter } = move
  return graph.files.links.flatMap(link => {
    const content = fs.readlinkSync(graph.table.disk.contentOf(link))
    const target = path.resolve(path.dirname(link), content)
    const targetAfter = move.folderAfter(target)
    if (path.resolve(path.dirname(pathAfter(link)), content) === targetAfter)
      return changedContextThrough(move, link, target) ?? []
    const targetName = targetAfter ? graph.nameOf(targetAfter) : 'the new path of its files'
    return {
      files: [link, target],
      cause: `the link ${graph.nameOf(link)} would no longer point to its file`,
      outcome: `Point the link ${graph.nameOf(pathAfter(link))} at ${targetName}.`,
    }
  })
}

/** A context knows the files behind a link by the link's path, which the move does not change. */
function changedContextThrough(move: MoveView, link: string, folder: string): Hazard | undefined {
  const { graph } = move
  if (isUnchanged(move.changesTo(folder))) return undefined
  const context = graph
    .requests()
    .find(
      ({ kind, target = '' }) =>
        kind === 'folder' && target !== '' && (isInside(target, link) || isInside(link, target)),
    )
  if (!context) return undefined
  const what = `the context at ${graph.formatPosition(context)} reads through the link ${graph.nameOf(link)}`
  return {
    cause: `${graph.nameOf(folder)} would contain other files, and ${what}`,
    outcome: `${graph.nameOf(folder)} contains other files, and ${what}.`,
  }
}

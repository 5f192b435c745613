import fs from 'node:fs'
import path from 'node:path'
import { vi } from 'vitest'
import type { Folder } from './folder'

export const FILE_OPERATIONS = [
  ...['writeFileSync', 'renameSync', 'mkdirSync', 'rmdirSync', 'rmSync', 'unlinkSync'],
  ...['chmodSync', 'utimesSync', 'fsyncSync', 'linkSync'],
] as const

/** By the number of its inode: a file, a link or a folder. */
type Nodes = Map<number, { mode: number; content?: Buffer; link?: string }>
/** The inode behind each `folder's inode/name`. Undefined takes the name away. */
type Names = Map<string, number | undefined>

/** The disk after one operation. */
interface Moment {
  nodes: Nodes
  names: Names
  flushed?: number
}

const folderOf = (name: string) => parseInt(name)

/**
 * Runs the action, and gives a function for each of its file operations. That fills a folder as a
 * power cut right then may leave it: of all that was not flushed, `pick(n)` chooses what is stored.
 * The names of one operation are stored together or not at all, as on a file system with a journal.
 */
export function powerCutsDuring(folder: Folder, action: () => void) {
  const pinned = new Map<number, number>()
  const moments = [look(folder.dir, pinned)]
  const spies = FILE_OPERATIONS.map(name => {
    const real = fs[name]
    return vi.spyOn(fs, name as 'fsyncSync').mockImplementation((...args) => {
      const result = real(...args)
      const flushed = name === 'fsyncSync' ? fs.fstatSync(args[0]).ino : undefined
      moments.push({ ...look(folder.dir, pinned), flushed })
      return result
    })
  })
  try {
    action()
  } finally {
    for (const spy of spies) spy.mockRestore()
    for (const descriptor of pinned.values()) fs.closeSync(descriptor)
  }
  const top = fs.statSync(folder.dir).ino
  return moments.map((_moment, index) => (into: Folder, pick: (count: number) => number) => {
    const past = moments.slice(0, index + 1)
    fill(into.dir, top, storedNames(past, pick), storedNodes(past, pick))
  })
}

/** Each inode is kept open, so that its number is not given out again. */
function look(top: string, pinned: Map<number, number>): Moment {
  const moment: Moment = { nodes: new Map(), names: new Map() }
  for (const name of fs.readdirSync(top, { recursive: true, encoding: 'utf8' })) {
    const fsPath = path.join(top, name)
    const stats = fs.lstatSync(fsPath)
    const link = stats.isSymbolicLink() ? fs.readlinkSync(fsPath) : undefined
    const content = stats.isFile() ? fs.readFileSync(fsPath) : undefined
    if (!link && !pinned.has(stats.ino)) pinned.set(stats.ino, fs.openSync(fsPath, 'r'))
    moment.nodes.set(stats.ino, { mode: stats.mode, content, link })
    moment.names.set(`${fs.statSync(path.dirname(fsPath)).ino}/${path.basename(name)}`, stats.ino)
  }
  return moment
}

function storedNames(past: Moment[], pick: (count: number) => number): Names {
  const stored = new Map(past[0].names)
  for (let index = 1; index < past.length; index++) {
    const [before, after] = [past[index - 1].names, past[index].names]
    const changed = [...before.keys(), ...after.keys()].filter(
      name => before.get(name) !== after.get(name),
    )
    const isFlushed = changed.every(name =>
      past.slice(index).some(({ flushed }) => flushed === folderOf(name)),
    )
    if (isFlushed || pick(2) === 1) for (const name of changed) stored.set(name, after.get(name))
  }
  return stored
}

function storedNodes(past: Moment[], pick: (count: number) => number): Nodes {
  const latest: Nodes = new Map(past.flatMap(({ nodes }) => [...nodes]))
  for (const [inode, node] of latest) {
    const { content } = node
    const lastFlush = past.findLast(({ flushed }) => flushed === inode) ?? past[0]
    const flushed = lastFlush.nodes.get(inode)?.content ?? Buffer.alloc(0)
    if (!content || content.equals(flushed)) continue
    const outcomes = [flushed, content, Buffer.alloc(content.length), content.subarray(0, 20)]
    latest.set(inode, { ...node, content: outcomes[pick(outcomes.length)] })
  }
  return latest
}

function fill(dir: string, folder: number, names: Names, nodes: Nodes, made = new Map()) {
  for (const [name, inode] of names) {
    if (inode === undefined || folderOf(name) !== folder) continue
    const fsPath = path.join(dir, path.basename(name))
    const { mode, content, link } = nodes.get(inode)!
    if (link) fs.symlinkSync(link, fsPath)
    else if (!content) fs.mkdirSync(fsPath)
    else if (made.has(inode)) fs.linkSync(made.get(inode), fsPath)
    else fs.writeFileSync(fsPath, content)
    made.set(inode, fsPath)
    if (!link) fs.chmodSync(fsPath, mode)
    if (!link && !content) fill(fsPath, inode, names, nodes, made)
  }
}

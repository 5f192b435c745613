import fs from 'node:fs'
import type { Folder } from './folder'

/** A snapshot that also tells modes, the targets of links, hard links and every folder. */
export function treeOf(folder: Folder) {
  const names = fs.readdirSync(folder.dir, { recursive: true, encoding: 'utf8' }).sort()
  const describe = (name: string) => {
    const stats = fs.lstatSync(folder.path(name))
    if (stats.isSymbolicLink()) return `-> ${fs.readlinkSync(folder.path(name))}`
    const content = stats.isFile() ? `${stats.nlink} ${folder.bytes(name).toString('latin1')}` : ''
    return `${stats.mode.toString(8)} ${content}`
  }
  return Object.fromEntries(
    names.filter(name => !name.startsWith('node_modules')).map(name => [name, describe(name)]),
  )
}

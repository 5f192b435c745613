import path from 'node:path'
import type { Disk } from '../../base/disk'
import { loadPicomatch } from '../../base/globs'
import { isBelow, relativePath } from '../../base/paths'
import { addTo, lastOf } from '../../base/records'
import { once, remember } from '../../base/remember'
import { asComponentName, freeTagsOf } from '../../syntax/find/tags'
import type { AutoLoad } from '../build'
import type { Graph } from './graph'
import type { SourceFile } from './request'

const matcherOf = remember((glob: string) => loadPicomatch()(glob))

/** What plugins load by its place, and the tags that lead there. */
export class AutoLoads {
  private readonly usersByTag = once(() => {
    const users = new Map<string, SourceFile[]>()
    for (const source of this.graph.sources.values())
      for (const tag of freeTagsOf(source)) addTo(users, tag, source)
    return users
  })

  constructor(
    private readonly graph: Graph,
    readonly all: AutoLoad[],
  ) {}

  /** The path of a place in the folder, if the plugin takes the file that lies there. */
  keyOf(load: AutoLoad, place: string, disk: Disk = this.graph.table.disk): string | undefined {
    const folder = load.isDefault ? load.folder : disk.redirects.inTools(load.folder)
    const key = isBelow(folder, place) ? relativePath(folder, place) : undefined
    if (key === undefined || !matcherOf(load.glob)(key)) return undefined
    return load.excluded?.some(glob => matcherOf(glob)(key)) ? undefined : key
  }

  /** The same in any folder of the plugin, for one to which all of them are alike. */
  keyInAny({ by }: AutoLoad, place: string, disk?: Disk): string | undefined {
    const loads = this.all.filter(load => load.by === by)
    return loads.map(load => this.keyOf(load, place, disk)).find(Boolean)
  }

  filesOf(load: AutoLoad): string[] {
    return this.graph.files.under(load.folder).filter(file => this.keyOf(load, file) !== undefined)
  }

  /** The name under which the component at this place is found for a tag. */
  nameAt(place: string, disk?: Disk): string | undefined {
    for (const load of this.all.filter(({ kind }) => kind === 'components')) {
      const key = this.keyOf(load, place, disk)
      if (key !== undefined) return componentNameOf(load, key)
    }
    return undefined
  }

  /** The files that have this tag, and give it no component themselves. */
  usersOf(name: string | undefined): SourceFile[] {
    return (name && this.usersByTag().get(name)) || []
  }

  /** Whether some such tag ends in the name of this file. */
  hasTagEndingAs(place: string): boolean {
    const name = asComponentName(path.basename(place.replace(/([\\/]index)?\.\w+$/, '')))
    return [...this.usersByTag().keys()].some(tag => tag.endsWith(name))
  }
}

function componentNameOf({ namesByFolder, folder }: AutoLoad, key: string): string {
  const stem = key.replace(/\.\w+$/, '').replace(/(^|\/)index$/, '') || path.basename(folder)
  const names = stem.split('/').map(asComponentName)
  return namesByFolder ? names.join('') : (lastOf(names) ?? '')
}

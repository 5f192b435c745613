import path from 'node:path'
import { withExistingCase } from '../base/letter-case'
import type { Conventions } from './conventions'
import { nameInCase } from './name'
import type { Order } from './order'
import { locateSpec } from './specs'
import type { SpecHabit } from './specs'

export interface Locations {
  component: string
  style?: string
  spec?: string
  entry?: string
}

export function isTypeScript({ type }: Order, conventions: Conventions): boolean {
  return type === 'tsx' || (type === 'sfc' && conventions.typescript)
}

export function locateFiles(
  order: Order,
  conventions: Conventions,
  projectDir: string,
  specHabit?: SpecHabit,
): Locations {
  const { name, type, style } = order
  // An entry script needs a folder of its own.
  const layout = order.entry && order.layout === 'flat' ? 'folder' : order.layout
  const stem = nameInCase(name, conventions.fileCase)
  const folder = path.join(conventions.folder, ...name.folders, layout === 'flat' ? '' : stem)
  const base = path.join(folder, layout === 'index' ? 'index' : stem)
  const script = isTypeScript(order, conventions) ? 'ts' : 'js'
  const asOnDisk = (file: string): string => withExistingCase(projectDir, file)
  return {
    component: asOnDisk(`${base}.${type === 'sfc' ? 'vue' : type}`),
    style:
      type === 'sfc' || style === 'none'
        ? undefined
        : asOnDisk(`${base}.${style === 'stylus' ? 'styl' : style}`),
    spec:
      specHabit &&
      asOnDisk(locateSpec(specHabit, { order, folder, stem, script, top: conventions.folder })),
    entry: order.entry ? asOnDisk(path.join(folder, `main.${script}`)) : undefined,
  }
}

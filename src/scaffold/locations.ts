import path from 'node:path'
import { withExistingCase } from '../base/letter-case'
import type { ScaffoldChoices } from './choices'
import type { Conventions } from './conventions'
import { nameInCase } from './name'
import { locateSpec, type SpecHabit } from './specs'

export interface Locations {
  component: string
  style?: string
  spec?: string
  entry?: string
}

export function isTypeScript({ type }: ScaffoldChoices, conventions: Conventions): boolean {
  return type === 'tsx' || (type === 'sfc' && conventions.typescript)
}

export function locateFiles(
  chosen: ScaffoldChoices,
  conventions: Conventions,
  projectDir: string,
  specHabit?: SpecHabit,
): Locations {
  const { name, type, style } = chosen
  // An entry script needs its own folder.
  const layout = chosen.entry && chosen.layout === 'flat' ? 'folder' : chosen.layout
  const stem = nameInCase(name, conventions.fileCase)
  const folder = path.join(conventions.folder, ...name.folders, layout === 'flat' ? '' : stem)
  const base = path.join(folder, layout === 'index' ? 'index' : stem)
  const script = isTypeScript(chosen, conventions) ? 'ts' : 'js'
  const asOnDisk = (file: string): string => withExistingCase(projectDir, file)
  return {
    component: asOnDisk(`${base}.${type === 'sfc' ? 'vue' : type}`),
    style:
      type === 'sfc' || style === 'none'
        ? undefined
        : asOnDisk(`${base}.${style === 'stylus' ? 'styl' : style}`),
    spec:
      specHabit &&
      asOnDisk(locateSpec(specHabit, { chosen, folder, stem, script, top: conventions.folder })),
    entry: chosen.entry ? asOnDisk(path.join(folder, `main.${script}`)) : undefined,
  }
}

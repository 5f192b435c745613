import path from 'node:path'
import { camelize, hyphenate, isHTMLTag, isSVGTag } from '@vue/shared'
import { nameComponentFile, VUE_BUILT_INS } from '../../aliases/names'
import { AutoAliasError } from '../../base/errors'
import { asComponentName } from '../../syntax/find/tags'
import { isKeyword } from '../../syntax/js/keywords'
import type { MoveView } from '../move/view'

/** A component whose name changes with its file. Both names are in PascalCase. */
export interface Rename {
  file: string
  from: string
  to: string
}

/** A file must keep the old name. The message completes "... because". */
export class NameKept extends AutoAliasError {}

export function findRenames({ moved, pathAfter }: MoveView): Rename[] {
  return moved.flatMap(file => {
    const [from, to] = [componentNameOf(file), componentNameOf(pathAfter(file))]
    return from && to && from !== to ? { file, from, to } : []
  })
}

/** An index.js may stand for the component of its folder. */
function componentNameOf(file: string): string | undefined {
  const { dir, base } = path.parse(file)
  const isIndexScript = /^index\.[jt]s$/.test(base) && /^[A-Z]/.test(path.basename(dir))
  return nameComponentFile(path.basename(dir), isIndexScript ? 'index.vue' : base)?.name
}

/** Ignores case, since `navbar.vue` may be imported as `NavBar`. */
export function isOldName({ from, to }: Rename, name: string): boolean {
  const asName = asComponentName(name)
  return asName.toLowerCase() === from.toLowerCase() && asName !== to
}

/** The new name as a variable or a bare key, with a capital if the old one has it. */
export function newIdentifier({ to }: Rename, old: string): string {
  if (!/^[A-Z][A-Za-z0-9]*$/.test(to) || VUE_BUILT_INS.includes(hyphenate(to)))
    throw new NameKept(`${to} cannot be a component's name in code`)
  const lower = to.charAt(0).toLowerCase() + to.slice(1)
  return /^[a-z]/.test(old) && !isNative(lower) && !isKeyword(lower) ? lower : to
}

/** The new name as a tag or a quoted key, in the casing of the old one. */
export function newTag(rename: Rename, old: string): string {
  const identifier = newIdentifier(rename, old)
  if (/[A-Z]/.test(old)) return identifier
  // `<header>` would be HTML's own.
  return isNative(hyphenate(rename.to)) ? rename.to : hyphenate(rename.to)
}

/** Whether a tag matches a name, as Vue resolves it among the registered components. */
export function tagResolvesTo(tag: string, name: string): boolean {
  return [tag, camelize(tag), asComponentName(tag)].includes(name)
}

export function isNative(tag: string): boolean {
  return isHTMLTag(tag) || isSVGTag(tag)
}

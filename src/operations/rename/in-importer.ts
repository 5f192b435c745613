import type { Binding } from '@babel/traverse'
import type { SourceFile } from '../../project/graph/request'
import type { Edit } from '../../project/revision'
import { asComponentName } from '../../syntax/find/tags'
import { findHolders, isRegistration } from './bindings'
import { readBlocks, type Blocks } from './blocks'
import { NameKept, newIdentifier, type Rename } from './names'
import { renameRegistration, type OutsideUses } from './registration'
import { renameUse } from './scopes'

/**
 * The edits that rename a component in a file that imports it by the requests at `starts`. Throws
 * `NameKept` if the file must stay as it is.
 */
export function renameInImporter(
  source: SourceFile,
  starts: number[],
  rename: Rename,
  outside: OutsideUses,
): Edit[] {
  const blocks = readBlocks(source)
  const context = { blocks, rename, outside, text: source.text }
  const { bindings, properties } = findHolders(blocks.scopes, starts, rename)
  const lazyKeys = properties.flatMap(
    property => renameRegistration(property, undefined, context) ?? [],
  )

  const variables = bindings.flatMap(binding => {
    const old = binding.identifier.name
    const name = newIdentifier(rename, old)
    if (blocks.scopes.has(name)) throw new NameKept(`${name} is already in use there`)
    const inScript = blocks.scopes.usesOf(old, binding).flatMap(use => {
      const { parentPath, key } = use
      const registered =
        key === 'value' && isRegistration(parentPath)
          ? renameRegistration(parentPath, name, context)
          : undefined
      return registered ?? renameUse(use, name)
    })
    return [...inScript, ...renameInSetupTemplate(blocks, binding, name, rename)]
  })
  // A tag may match both a key and a variable of `<script setup>`, so repeated edits are dropped.
  return [...new Map([...lazyKeys, ...variables].map(edit => [edit.start, edit])).values()]
}

function renameInSetupTemplate(
  { template, hasSetup, otherCode }: Blocks,
  binding: Binding,
  name: string,
  rename: Rename,
): Edit[] {
  if (!hasSetup || !binding.scope.path.isProgram()) return []
  const old = binding.identifier.name
  if (otherCode.split(/[^\w$]+/).includes(old)) throw new NameKept('a style or "generic" uses it')
  if (!template) return []
  if (template.hasFixedIsFor(old)) throw new NameKept('an "is" attribute names it')
  // Vue would take `const userCard = ref()` for the tag `<user-card>`.
  const rival = Object.keys(binding.scope.bindings).find(
    other => asComponentName(other) === rename.to,
  )
  if (rival || template.hasTagFor(rename.to))
    throw new NameKept(`${rival ?? rename.to} is already in use there`)
  return [...template.renameTags(old, rename), ...template.renameVariable(old, name)]
}

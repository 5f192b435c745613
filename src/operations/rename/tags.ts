import path from 'node:path'
import { camelize, hyphenate } from '@vue/shared'
import { unlessThrown } from '../../base/errors'
import { addTo } from '../../base/records'
import type { ParsedProject } from '../../project/analysis'
import type { Graph } from '../../project/graph/graph'
import type { ImplicitImport } from '../../project/graph/plugin-results'
import type { SourceFile } from '../../project/graph/request'
import type { Query } from '../../project/plugin-queries'
import type { Edit } from '../../project/revision'
import { findTagsInMarkdown } from '../../syntax/find/in-markdown'
import { asComponentName } from '../../syntax/find/tags'
import { kindOfUse, nameOfUse, useOfTag, type FreeUse } from '../../syntax/uses/use'
import type { Preview } from '../confirm/preview'
import type { MoveView } from '../move/view'
import { readBlocks } from './blocks'
import { NameKept, newTag, tagResolvesTo, type Rename } from './names'
// Renames the tags of auto-imported components, when a move gives such a component another tag.

const MAX_SEGMENTS = 6

/** For each moved component, the auto-imports of it by a tag. */
function tagsOfMoved(
  { implicitImports }: ParsedProject,
  move: MoveView,
): Map<string, ImplicitImport[]> {
  const byTarget = new Map<string, ImplicitImport[]>()
  for (const one of implicitImports)
    if (one.kind === 'use' && kindOfUse(one.text) === 'tag' && move.moves(one.target))
      addTo(byTarget, one.target, one)
  return byTarget
}

/** The queries that tell which of the likely new tags a plugin accepts. */
export function queriesForNewTags(parsed: ParsedProject, move: MoveView): Query[] {
  return [...tagsOfMoved(parsed, move).values()]
    .flat()
    .flatMap(one => likelyNames(move, one).flatMap(to => queryFor(move, one, to) ?? []))
}

/** A new tag for one component, and the uses of the old one. */
export interface TagRename extends Rename {
  users: ImplicitImport[]
}

export function findTagRenames(
  parsed: ParsedProject,
  move: MoveView,
  { filesFor }: Preview,
): TagRename[] {
  const renames = new Map<string, TagRename>()
  for (const [file, users] of tagsOfMoved(parsed, move)) {
    for (const one of users) {
      const pointsThere = (query: Query | undefined): boolean | undefined =>
        query && filesFor(query)?.includes(move.pathAfter(file))
      const holds = pointsThere({ ...one, file: move.pathAfter(one.file) })
      const from = asComponentName(nameOfUse(one.text))
      // If the plugin cannot be asked, the tag is assumed to follow the name of the file.
      const to =
        holds === undefined
          ? withNewName(move, file, from)
          : likelyNames(move, one).find(name => pointsThere(queryFor(move, one, name)))
      if (holds || !to || to === from) continue
      const rename = renames.get(file + from) ?? { file, from, to, users: [] }
      renames.set(file + from, rename)
      rename.users.push(one)
    }
  }
  return [...renames.values()]
}

/** Throws `NameKept` if the tag cannot be renamed in this file. */
export function renameTagsIn(graph: Graph, source: SourceFile, rename: Rename): Edit[] {
  const { from, to } = rename
  const isOld = (tag: string): boolean => tagResolvesTo(tag, from)
  if (source.path.endsWith('.md'))
    return findTagsInMarkdown(source.text)
      .filter(({ tag }) => isOld(tag))
      .map(({ tag, start }) => ({ start, end: start + tag.length, text: newTag(rename, tag) }))

  const { scopes, template } = readBlocks(source)
  // Vue would take `const userList = ref()` for the tag `<user-list>`.
  const isBound =
    scopes.has(camelize(hyphenate(to))) ||
    source.boundNames.some(name => asComponentName(name) === to)
  if (isBound) throw new NameKept(`${to} is already in use there`)
  if (template?.hasFixedIsFor(from)) throw new NameKept('an "is" attribute names it')
  const edits = template?.renameTags(from, rename) ?? []
  const isLeft = ({ text, start }: FreeUse): boolean =>
    kindOfUse(text) === 'tag' && isOld(nameOfUse(text)) && !edits.some(edit => edit.start === start)
  if (graph.usesIn(source.path).some(isLeft)) throw new NameKept('its tag is in JSX')
  return edits
}

/** Undefined where the name cannot be a tag. */
export function newUseOf(rename: Rename, use: string): string | undefined {
  return unlessThrown(NameKept, () => useOfTag(newTag(rename, nameOfUse(use))))
}

function queryFor(
  move: MoveView,
  { file, text, target }: ImplicitImport,
  to: string,
): Query | undefined {
  const use = newUseOf({ file: target, from: asComponentName(nameOfUse(text)), to }, text)
  return use ? { file: move.pathAfter(file), kind: 'use', text: use } : undefined
}

/**
 * Guesses the new tags to ask about: a plugin may put folder names, or a prefix, before the file's
 * name.
 */
function likelyNames(move: MoveView, { target, text }: ImplicitImport): string[] {
  const tag = asComponentName(nameOfUse(text))
  const ending =
    runsOfNames(target)
      .reverse()
      .find(run => tag.endsWith(run)) ?? tag
  const prefix = tag.slice(0, tag.length - ending.length)
  const runs = runsOfNames(move.pathAfter(target))
  return [...new Set([withNewName(move, target, tag), ...runs.map(run => prefix + run), ...runs])]
}

function withNewName({ pathAfter }: MoveView, file: string, tag: string): string {
  const [[old = ''], [next = '']] = [runsOfNames(file), runsOfNames(pathAfter(file))]
  return tag.endsWith(old) ? tag.slice(0, tag.length - old.length) + next : tag
}

/** Gives `Card`, `UserCard` and so on, for `user/card.vue` or `user/card/index.vue`. */
function runsOfNames(file: string): string[] {
  const names = file
    .replace(/([\\/]index)?\.\w+$/, '')
    .split(path.sep)
    .slice(-MAX_SEGMENTS)
    .map(name => asComponentName(name.replace(/[_. ]/g, '-')))
  return names.map((_, count) => names.slice(-count - 1).join(''))
}

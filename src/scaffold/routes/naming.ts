import { toComponentName } from '../../aliases/names'
import { fileCaseOf, nameInCase, toKebab, type Name } from '../name'
import type { ExistingRoute } from './existing'

/** Joins words in the case of the examples, or in kebab-case if they show none. */
export function joinInCaseOf(examples: string[], words: string[]): string {
  const kebab = words.map(toKebab).join('-')
  const snakes = examples.filter(example => /\p{Ll}_\p{Ll}/u.test(example))
  if (snakes.length > examples.filter(example => /\p{Lu}|-/u.test(example)).length)
    return kebab.replace(/-/g, '_')
  return nameInCase(
    { kebab, pascal: words.map(toComponentName).join('') },
    fileCaseOf(examples) ?? 'kebab',
  )
}

/** The page's name as path segments, less the folders that the parent's path already has. */
export function segmentsFor(
  name: Name,
  parent: ExistingRoute | undefined,
  paths: string[],
): string {
  const known = paths
    .flatMap(path => path.split('/'))
    .filter(segment => /^[\p{L}][\p{L}\d_-]*$/u.test(segment))
  const above = new Set(parent?.path?.split('/').map(toKebab))
  const firstNew = name.folders.findIndex(folder => !above.has(toKebab(folder)))
  const folders = firstNew === -1 ? [] : name.folders.slice(firstNew)
  return [...folders, name.pascal].map(word => joinInCaseOf(known, [word])).join('/')
}

import type { CompilerPaths } from './config-paths'
import { FALLBACK_START, type ComponentDeclaration } from './declarations'
import type { Declaration, GeneratedFile, Ownership } from './generated-file'
import { targetsOf } from './path-entries'

/**
 * Whether the stored file holds exactly these keys and declarations, ignoring order and repeats.
 */
export function hasSameContent(
  stored: GeneratedFile,
  ownerships: Ownership[],
  declarations: Declaration[],
): boolean {
  const factsOf = (file: Omit<GeneratedFile, 'format'>): Set<string> =>
    new Set([
      ...file.ownerships.flatMap(({ config, keys, mirrorsBase }) =>
        keys.map(key => [config, mirrorsBase, key].join('\0')),
      ),
      ...file.declarations.map(({ name, from }) => `${name}\0${from}`),
    ])
  const [found, wanted] = [factsOf(stored), factsOf({ ownerships, declarations })]
  return found.size === wanted.size && [...wanted].every(fact => found.has(fact))
}

/**
 * Whether a file in format 1 is still correct. That format had one config, no extension in a
 * request, and no exact key for a file.
 */
export function holdsAsFormat1(
  stored: GeneratedFile,
  paths: CompilerPaths[],
  declarations: ComponentDeclaration[],
): boolean {
  const recorded = paths.find(({ config }) => config.name === stored.ownerships[0]?.config)
  if (!recorded || recorded.staleKeys().some(key => !key.startsWith(FALLBACK_START))) return false
  const entries = recorded.entries()
  const files = new Map(declarations.map(({ name, file }) => [name, file]))
  const pointsThere = ({ name, from }: Declaration): boolean => {
    const file = files.get(name)
    if (!file || from === undefined) return file !== undefined
    return targetsOf(entries, from).includes(file.replace(/\.[jt]sx?$/, ''))
  }
  return (
    stored.declarations.length === declarations.length && stored.declarations.every(pointsThere)
  )
}

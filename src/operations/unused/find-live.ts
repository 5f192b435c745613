import type { RequestBinding } from '../../project/names/exports'
import { Registrations } from '../../project/names/registered'
import { testedBy } from './companions'
import type { DeadCodeContext } from './context'
import { entriesOfApp } from './in-use'
import { LiveSet } from './live'
import { ONLY_TESTED, possibleUsesFrom, usesByUnreadFiles, type PossibleUse } from './possible-uses'
import { findSideEffectImports } from './side-effects'

/**
 * Finds every file and binding that something may use, starting from the app and from the files
 * that are `maybe` in use.
 */
export function findLive(
  context: DeadCodeContext,
  used: Set<string>,
  maybe: Map<string, string>,
  fromElsewhere: () => PossibleUse[],
): LiveSet {
  const { graph, exports, autoImported, named, companionFilesOf } = context
  const live = new LiveSet(context)
  live.addFiles(entriesOfApp(context))
  // No import resolves to what the app takes from a plugin, such as an icon by its name.
  live.addFiles([...used].filter(file => !graph.targets().has(file)))
  const suspects = [...used].filter(file => !live.files.has(file) && graph.files.has(file))
  if (suspects.length === 0) return live

  const registrations = new Registrations(graph, exports)
  // A page, a server's template or a text that the app imports is not a source, but may contain
  // tags.
  const mayRender = (file: string): boolean => live.files.has(file) || !graph.sources.has(file)
  const idleRegistrations = (): RequestBinding[] =>
    live.idleBindings().filter(imported => imported.binding.registrations)
  const addRendered = (reason?: () => string): void =>
    live.addBindings(
      idleRegistrations().filter(imported => registrations.usersOf(imported).some(mayRender)),
      reason,
    )
  while (live.grows(addRendered));

  // A file's own spec is no reason to keep it.
  const waiting = new Map(suspects.map(file => [file, companionFilesOf(file)]))
  const companionFiles = new Set([...waiting.values()].flat())
  const follow = ([files, reason]: PossibleUse): void => live.addFiles(files, reason)
  const ofMaybes = [...maybe].map(([file, reason]): PossibleUse => [[file], () => reason])
  for (const [files, reason] of [...fromElsewhere(), ...ofMaybes])
    follow([files.filter(file => !companionFiles.has(file)), reason])

  const searched = new Set(autoImported.lists)
  const addDoubts = (): void => {
    for (const file of live.files) {
      if (searched.has(file)) continue
      searched.add(file)
      possibleUsesFrom(context, file).forEach(follow)
      follow([waiting.get(file) ?? [], () => ONLY_TESTED])
    }
    usesByUnreadFiles(context, file => live.files.has(file)).forEach(follow)
    addRendered(() => 'Only a file that may be in use renders it.')
  }
  const addSharedSpecs = (): void => {
    for (const spec of companionFiles) {
      const other = !named.has(spec) && testedBy(graph, spec).find(file => live.files.has(file))
      if (other)
        follow([
          [spec],
          () =>
            `${graph.nameOf(spec)} tests it, and is kept because it also tests ${graph.nameOf(other)}.`,
        ])
    }
  }
  const isNamed = (imported: RequestBinding): boolean =>
    exports.trace(imported).some(file => named.has(file))
  // Any package, server or CMS may render a global component. Only the user can rule that out, by
  // naming the file.
  const addOpenRegistrations = (): void => {
    for (const imported of idleRegistrations()) {
      const file = graph.nameOf(imported.request.file)
      if (registrations.holdsAnywhere(imported) && !isNamed(imported))
        live.addBindings(
          [imported],
          () => `${file} registers it for templates that we may not see.`,
        )
    }
  }
  const addEffects = (): void => {
    for (const { imported, inPackage } of findSideEffectImports(context, live)) {
      if (!inPackage) live.addBindings([imported])
      else if (!isNamed(imported))
        live.addBindings([imported], () => `It loads ${inPackage}, which other code may rely on.`)
    }
  }
  // Side effects come last, since most of their files turn out to be loaded anyway.
  const steps = [addDoubts, addOpenRegistrations, addSharedSpecs, addEffects]
  while (steps.some(step => live.grows(step)));
  return live
}

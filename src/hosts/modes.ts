import { mapConcurrent } from '../base/map-concurrent'
import type { Build } from '../project/build'
import type { OtherModes } from '../project/host'

/** A loaded config, or the error that kept it from loading. */
export type Loaded = Build | { error: string }

/** Loads the config in each mode, several at a time. */
export async function loadModes<Mode>(
  modes: Mode[],
  concurrency: number,
  nameOf: (mode: Mode) => string,
  load: (mode: Mode) => Promise<Loaded>,
): Promise<OtherModes> {
  const result: OtherModes = { builds: [], failures: [] }
  const answers = await mapConcurrent(
    modes,
    concurrency,
    async mode => [mode, await load(mode)] as const,
  )
  for (const [mode, loaded] of answers) {
    if ('error' in loaded)
      result.failures.push({ mode: nameOf(mode), cause: loaded.error.split('\n')[0] ?? '' })
    else result.builds.push(loaded)
  }
  return result
}

/** The first mode, and one for each other distinct set of aliases and replacements. */
export function withDistinctLookUps<Mode>(
  modes: Mode[],
  nameOf: (mode: Mode) => string,
  builds: Build[],
): Mode[] {
  const bySignature = new Map<string | undefined, Mode>()
  for (const mode of modes) {
    const build = builds.find(one => one.mode === nameOf(mode))
    const signature = build && build.aliasSignature + (build.patternSignature ?? '')
    // A mode in which the config does not load has already been reported.
    const isNew = bySignature.size === 0 || (signature !== undefined && !bySignature.has(signature))
    if (isNew) bySignature.set(signature, mode)
  }
  return [...bySignature.values()]
}

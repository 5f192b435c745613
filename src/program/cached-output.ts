// Even with every part cached, building the graph takes most of a second. So the output of a
// command that only reads is cached whole, for as long as nothing that it has read changes.

import { Cache, cacheFolderOf, type CacheKey } from '../base/cache/cache'
import { isOfPackage, type Input } from '../base/cache/fingerprints'
import { inputsSoFar, noteInputs, startRecording } from '../base/cache/record-inputs'
import { FAILED, listVariables, WITHOUT_SHELL_STATE } from '../base/cache/recording'
import { isUnrecorded, unrecorded } from '../base/cache/unrecorded'
import { AutoAliasError, reportFailure } from '../base/errors'
import { isInScratchFolder } from '../base/leftovers'
import { ancestorsOf, isFolder } from '../base/paths'
import { inPhase } from '../base/phases'

const STREAMS = ['stdout', 'stderr'] as const

interface Output {
  writes: [stream: (typeof STREAMS)[number], text: string][]
  exitCode: typeof process.exitCode
}

/** Prints the cached output of these arguments, or else runs the command and caches its output. */
export async function withCachedOutput(words: string[], run: () => Promise<void>): Promise<void> {
  const folder = process.cwd()
  const terminals = STREAMS.map(name => [process[name].isTTY, process[name].columns])
  const variables = listVariables({ ...process.env, ...WITHOUT_SHELL_STATE })
  const cacheKey: CacheKey = {
    name: ['output', words, folder, variables],
    basis: terminals,
    phase: { name: 'the whole output' },
  }
  const kept = await inPhase({ name: 'checking the cached output' }, () =>
    findCache(folder)?.find<Output>(cacheKey),
  )
  if (kept) {
    for (const [stream, text] of kept.value.writes) process[stream].write(text)
    process.exitCode = kept.value.exitCode
    return
  }

  startRecording({ isScratch: isInScratchFolder, prefersStamps: true })
  const writes = captureWrites()
  await run().catch(error => {
    if (!(error instanceof AutoAliasError)) noteInputs(FAILED)
    reportFailure(error)
  })
  await inPhase({ name: 'saving the output' }, () => {
    const inputs = inputsSoFar()
    const output: Output = { writes, exitCode: process.exitCode }
    const cache = unrecorded(() => findCache(folder))
    cache?.keep(cacheKey, output, Array.isArray(inputs) ? likeliestFirst(inputs) : inputs)
    cache?.close()
  })
}

/** The nearest cache. Finding the app or its workspace would take longer, and any cache will do. */
function findCache(folder: string): Cache | undefined {
  const top = ancestorsOf(folder).find(above => isFolder(cacheFolderOf(above)))
  return top ? new Cache(top) : undefined
}

function captureWrites(): Output['writes'] {
  const writes: Output['writes'] = []
  for (const name of STREAMS) {
    const stream = process[name]
    stream.write = new Proxy(stream.write, {
      apply(write, self, args) {
        if (!isUnrecorded()) writes.push([name, String(args[0])])
        return Reflect.apply(write, self, args)
      },
    })
  }
  return writes
}

/** The check of the inputs ends at the first change, which is usually to a file of the project. */
function likeliestFirst(inputs: Input[]): Input[] {
  const rankOf = ([fsPath, use]: Input): number =>
    typeof use === 'object' ? 2 : Number(isOfPackage(fsPath))
  return [0, 1, 2].flatMap(rank => inputs.filter(input => rankOf(input) === rank))
}

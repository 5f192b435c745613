import { Cache } from '../base/cache/cache'
import { unrecorded } from '../base/cache/unrecorded'
import type { ProjectEnv } from '../base/shell'
import { startParsing, type ParsingThread } from '../project/parse-thread/thread'
import { SourceCache } from '../project/source-cache'
import { versionControl } from '../tools/git/status'

/** The work that a command with a cache starts before its config has loaded. */
export interface HeadStart {
  sourceCache: SourceCache
  thread?: ParsingThread
  /** Saves what the command has learned to the cache. */
  end(): void
}

export function startReading(
  { projectDir, workspace, shell }: ProjectEnv,
  {
    writes,
    usesCache,
    readsSources,
  }: { writes: boolean; usesCache: boolean; readsSources?: boolean },
): HeadStart {
  const cache = usesCache ? new Cache(workspace?.top ?? projectDir) : undefined
  shell.firstReading = { cache, onlyReads: !writes }
  const sourceCache = new SourceCache(cache)
  const thread = readsSources ? startParsing(projectDir, sourceCache) : undefined
  return {
    sourceCache,
    thread,
    end() {
      thread?.stop()
      shell.endReading()
      unrecorded(() =>
        sourceCache.save(files => versionControl.findIgnored(workspace?.top ?? projectDir, files)),
      )
      cache?.close()
    },
  }
}

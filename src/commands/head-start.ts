import { Cache } from '../base/cache/cache'
import type { Site } from '../base/shell'
import { startParsing } from '../project/ahead/thread'
import type { ParsingThread } from '../project/ahead/thread'
import { Texts } from '../project/texts'
import { versionControl } from '../tools/git/status'

/** What a command that builds the graph has begun with, before its config has loaded. */
export interface HeadStart {
  texts: Texts
  thread?: ParsingThread
  /** Saves what the command has learnt. */
  end(): void
}

export function startReading(
  { projectDir, workspace, shell }: Site,
  { writes, usesCache }: { writes: boolean; usesCache: boolean },
): HeadStart {
  const cache = usesCache ? new Cache(workspace?.top ?? projectDir) : undefined
  shell.reading = { cache, onlyReads: !writes, waiting: new Set() }
  const texts = new Texts(cache)
  const thread = startParsing(projectDir, texts)
  return {
    texts,
    thread,
    end() {
      thread?.stop()
      shell.endReading()
      texts.save(files => versionControl.findIgnored(workspace?.top ?? projectDir, files))
      cache?.close()
    },
  }
}

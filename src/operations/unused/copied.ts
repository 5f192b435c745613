import type { ParsedProject } from '../../project/analysis'
import type { Mention } from '../../project/mentions/mention'
import { roleAt } from '../../syntax/find/config-values'

/** Matches `copy(`, `cpSync(` or `new CopyPlugin(`. */
const COPYING_CALL = /(copy\w*|\bcp(Sync)?)\(/i
const CLOSED_BRACKETS = /\([^()]*\)/g
const WALKS = /\b(readdir|opendir|glob)(Sync)?\(|\b(fg|glob|globby)(\.sync)?\(/
const HOOKS_INTO_OUTPUT = /\b(buildEnd|(generate|write|close)Bundle|hooks\.(emit|afterEmit|done))\b/

/**
 * Most configs name the root, which says nothing about any one file. But a config may copy from the
 * root as the output is written, and we never run that part of a build. This gives each such
 * mention, with its files.
 */
export function findCopied({ graph, mentions, host }: ParsedProject): [Mention, string[]][] {
  const { files, builds, sources } = graph
  const configs = new Set([host.configFile, ...builds.flatMap(({ paths }) => paths.configScripts)])
  return [...configs].flatMap(file => {
    const { text = '', configValues = [] } = sources.get(file) ?? {}
    const hasOwnCopying = WALKS.test(text) && HOOKS_INTO_OUTPUT.test(text)
    const isCopied = ({ start, paths, usage }: Mention): boolean =>
      paths.includes(files.root) &&
      usage !== 'comment' &&
      (COPYING_CALL.test(withOpenCallsOnly(text.slice(0, start))) ||
        (hasOwnCopying && !roleAt(configValues, start)))
    return (text === '' ? [] : mentions.in(file))
      .filter(isCopied)
      .map((mention): [Mention, string[]] => [
        mention,
        mention.pattern ? mention.files : files.underRoot(),
      ])
  })
}

/** The code without the arguments of each call that has ended. */
function withOpenCallsOnly(code: string): string {
  const shorter = code.replace(CLOSED_BRACKETS, ' ')
  return shorter === code ? code : withOpenCallsOnly(shorter)
}

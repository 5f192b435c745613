import { memoize, once } from '../../base/memoize'
import { isLink } from '../../base/paths'
import { addTo } from '../../base/records'
import { isAlias } from '../../project/lookup/address'
import { findScriptsNeedingTool } from '../../project/needs-tool'
import { isInCode, type Reader } from '../../project/reader'
import type { ReaderSetup, Tool } from '../../project/tool'

const IMPORTS = /\b(from|import|require|use|forward|glob\w*(<.*>)?|context)[\s([]*['"`]$/

/** Code outside the package may import or run one of its files, and knows none of its aliases. */
export const repository: Tool = { readers: outsideReaders }

function outsideReaders({ graph, mentions, earlier }: ReaderSetup): Reader[] {
  const needingTool = once(() => findScriptsNeedingTool(graph))
  const entries = earlier.find(({ engine }) => engine === 'bundler')?.entries ?? []
  // A server names the app's entry or a component only to ask the bundler for it.
  const mayRunAlone = (file: string): boolean =>
    !entries.includes(file) && !file.endsWith('.vue') && !needingTool().has(file)

  const textOf = memoize(graph.textOf)
  const byUser = new Map<string, string[]>()
  for (const { file, start, usage, pattern, folder, files } of mentions.fromOutside()) {
    const isImport =
      isLink(file) || IMPORTS.test(textOf(file).slice(Math.max(0, start - 40), start))
    // A folder or a pattern that is not imported is more likely copied or watched than run.
    if (!isImport && (usage !== 'code' || pattern || folder)) continue
    for (const target of files)
      if (graph.sources.has(target) && (isImport || mayRunAlone(target)))
        addTo(byUser, file, target)
  }
  return [...byUser].map(([user, targets]) => ({
    name: graph.nameOf(user),
    role: 'guess',
    entries: targets,
    reads: isInCode,
    validate: ({ address }) =>
      isAlias(address)
        ? {
            reason: `${graph.nameOf(user)} loads the file from outside the app, where the aliases do not apply.`,
            cure: 'If that code knows the aliases, pass --force to "rewrite".',
            isGuess: true,
          }
        : undefined,
  }))
}

import { mapSome } from '../../base/map-some'
import { addTo } from '../../base/records'
import { once, remember } from '../../base/remember'
import { isDeclarationFile, isScript } from '../../syntax/find/in-file'
import { keyOfQuery } from '../asking'
import type { Answer, Asker, Query, Shown } from '../asking'
import type { Build } from '../build'
import { filesBehind } from './graph'
import type { Graph } from './graph'
import type { Request, SourceFile } from './request'
import type { Brought } from './said'
import { explainUnresolved } from './unresolved'

const AT_ONCE = 2

/** Fills `graph.said`. This loads each config once more, so it is done only where it may tell something. */
export async function askBundlers(graph: Graph): Promise<void> {
  const isBroken = (request: Request): boolean =>
    !request.target && explainUnresolved(graph, request) !== undefined
  const hasOpenRequests = once(() =>
    graph.requests().some(request => isBroken(request) || request.context?.glob),
  )
  const builds = graph.builds.filter(
    ({ bundler: { asker } }) => asker && (asker.hasPlugins || hasOpenRequests()),
  )
  if (builds.length === 0) return

  const question = { queries: queriesOf(graph, builds), shown: shownBefore(graph) }
  const answers = await mapSome(builds, AT_ONCE, build =>
    (build.bundler.asker as Asker).ask(question),
  )
  const isBlind = answers.every(answer => 'error' in answer)
  for (const [index, build] of builds.entries()) {
    const answer = answers[index] as Answer | { error: string }
    // A plugin may fail in the command's own mode for want of a running server, where a build answers.
    const isMadeUpFor = build === graph.build && answers.slice(1).some(other => !('error' in other))
    const failures = 'error' in answer || isMadeUpFor ? [] : answer.failures
    const causes = 'error' in answer ? [answer.error.split('\n')[0]] : failures
    for (const cause of causes) {
      const message = `What ${build.dialect.name} and its plugins bring in: ${cause}`.replace(
        /\.?$/,
        '.',
      )
      graph.said.failures.push({ message, isBlind: isBlind && hasPlugins(build) })
    }
    if (!('error' in answer)) graph.said.answers.set(build, answer)
  }
  noteReplies(graph)
}

/** A move that was made by hand is undone for the graph. */
export function shownBefore({ table }: Graph): Shown | undefined {
  const { moves = [] } = table.disk.plan
  return moves.length > 0 ? { moves, texts: new Map() } : undefined
}

function hasPlugins({ bundler }: Build): boolean {
  return bundler.asker?.hasPlugins ?? false
}

function queriesOf(graph: Graph, builds: Build[]): Query[] {
  const configs = new Set(builds.flatMap(({ places }) => places.configScripts))
  const sources = [...graph.sources.values()].filter(
    ({ path: file, fault }) => !fault && !configs.has(file) && !isDeclarationFile(file),
  )
  // A plugin may add to a page, or to the script that it starts.
  const entries = builds.flatMap(({ places }) => places.entries)
  const starts = new Set([...entries, ...entries.flatMap(entry => importedBy(graph, entry))])
  const isTransformed = ({ path: file, text, unread }: SourceFile): boolean =>
    (isScript(file) || /\.(vue|html)$/.test(file)) &&
    (starts.has(file) ||
      /import\.meta\.glob|\bresolve(Component|Directive)\(/.test(text) ||
      (file.endsWith('.vue') && /<template[^>]*\s(lang|src)=/.test(text) && unread.length > 0))

  const imports = sources.flatMap(({ requests }) =>
    requests.flatMap(request => queryOf(request) ?? []),
  )
  const contents = sources
    .filter(isTransformed)
    .map(({ path: file }): Query => ({ file, kind: 'content', text: '' }))
  const uses = (builds.some(hasPlugins) ? sources : []).flatMap(({ path: file }) =>
    [...new Set(graph.usesIn(file).map(({ text }) => text))].map((text): Query => ({
      file,
      kind: 'use',
      text,
    })),
  )
  return [...imports, ...contents, ...uses]
}

/** Undefined for a request that the bundler does not offer to its plugins, as in a style. */
export function queryOf({ file, kind, syntax, spelling }: Request): Query | undefined {
  const isOffered = ['module', 'attribute', 'block'].includes(kind) && syntax === undefined
  return isOffered ? { file, kind: 'import', text: spelling.resource + spelling.suffix } : undefined
}

/** What the file's own requests lead to. */
export function importedBy(graph: Graph, file: string): string[] {
  return graph.sources.get(file)?.requests.flatMap(filesBehind) ?? []
}

function noteReplies(graph: Graph): void {
  const { said, files } = graph
  const answers = [...said.answers.values()]
  for (const file of answers.flatMap(({ read }) => read)) if (files.has(file)) said.read.add(file)

  const replies = answers.flatMap(answer => answer.replies)
  const found = new Set(replies.filter(({ isFound }) => isFound).map(keyOfQuery))
  for (const request of graph.requests()) {
    const query = request.target ? undefined : queryOf(request)
    if (query && found.has(keyOfQuery(query))) request.isVirtual = true
  }

  // A tag says more than the content that holds it, so it comes first.
  replies.sort((a, b) => Number(a.kind === 'content') - Number(b.kind === 'content'))
  const ownOf = remember((file: string) => new Set(importedBy(graph, file)))
  for (const { file, kind, text, files: targets } of replies) {
    for (const target of targets.map(other => files.canonical(other))) {
      const isSame = (other: Brought): boolean =>
        other.target === target && (kind === 'content' || other.text === text)
      if (target === file || ownOf(file).has(target) || said.brought.get(file)?.some(isSame))
        continue
      addTo(said.brought, file, { file, kind, text, target })
    }
  }
}

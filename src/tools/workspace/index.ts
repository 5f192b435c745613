import { nameOfPackage } from '../../base/workspace'
import { filesBehind } from '../../project/graph/graph'
import type { Graph } from '../../project/graph/graph'
import { isAlias } from '../../project/lookup/address'
import type { Objection, Proposal, Reader } from '../../project/reader'
import type { Sibling, Tool } from '../../project/tool'
import { exportsReaders } from './exports'

/** The other packages of a workspace, and the users of a published one. */
export const workspace: Tool = {
  readers: ({ graph, siblings }) => [
    ...siblings
      .flatMap(sibling => [importsReader(graph, sibling), doubtsReader(graph, sibling)])
      .filter(({ entries }) => entries.length > 0),
    ...exportsReaders(graph, siblings),
  ],
}

function importsReader(graph: Graph, { graph: other, brought }: Sibling): Reader {
  const isOwn = (file: string): boolean => graph.files.has(file)
  const requests = other.requests().filter(({ file }) => !isOwn(file))
  const entries = [
    ...requests.flatMap(filesBehind),
    ...brought.map(({ target }) => target),
    ...other.preludes.keys(),
    ...other.builds.flatMap(({ places }) => [...places.entries, ...places.configScripts]),
  ]
  const name = nameOfPackage(other.projectDir, other.files.workspace)
  // It may have been given this package's aliases by hand.
  const isFollowed = ({ request, address }: Proposal): boolean =>
    address.resource === request.address.resource &&
    (other.sources
      .get(request.file)
      ?.requests.some(
        ({ start, target }) => start === request.start && target === request.target,
      ) ??
      false)
  return {
    name,
    role: 'app',
    isSibling: true,
    entries: [...new Set(entries)].filter(isOwn),
    objection: proposal =>
      isAlias(proposal.address) && !isFollowed(proposal)
        ? objectionOf(name, !other.sources.has(proposal.request.file))
        : undefined,
  }
}

function objectionOf(name: string, sparesCheck: boolean): Objection {
  return {
    reason: `${name} compiles the file from its source, where this package's aliases do not hold.`,
    cure: 'Import by a relative path.',
    sparesCheck,
  }
}

/** The text that may name a file of this package. A config that does not load may lead to any. */
function doubtsReader({ files }: Graph, { graph: other, mentions, fault }: Sibling): Reader {
  const named = mentions
    .doubts()
    .filter(
      ({ file, standsIn, folder }) =>
        standsIn === 'code' && !files.has(file) && !(folder && files.holdsRoot(folder)),
    )
    .flatMap(mention => mention.files)
  const name = `${fault ? 'the config' : 'some text'} of ${nameOfPackage(other.projectDir, other.files.workspace)}`
  const reason = `The config of ${nameOfPackage(other.projectDir, other.files.workspace)} does not load, and may compile the file without this package's aliases.`
  return {
    name,
    role: 'guess',
    entries: fault ? files.all : [...new Set(named)].filter(file => files.has(file)),
    objection: ({ address }) => (fault && isAlias(address) ? { reason, isGuess: true } : undefined),
  }
}

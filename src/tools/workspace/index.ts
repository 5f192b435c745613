import { nameOfPackage } from '../../base/workspace'
import type { Graph } from '../../project/graph/graph'
import { isAlias } from '../../project/lookup/address'
import type { Objection, Proposal, Reader } from '../../project/reader'
import type { Sibling, Tool } from '../../project/tool'
import { exportsReaders, usersFailOn } from './exports'
import { outgoingOf, targetsIn } from './outgoing'

/** Readers for the other packages of a workspace, and for the users of a published one. */
export const workspace: Tool = {
  readers({ graph, siblings }) {
    // A sibling's type check may include any file that declares globals.
    const declaring = [...graph.sources.values()].flatMap(({ path, declaresGlobals }) =>
      declaresGlobals && graph.files.has(path) ? path : [],
    )
    const ofSiblings = siblings.flatMap(sibling => [
      importsReader(graph, sibling),
      doubtsReader(graph, sibling, declaring),
      unloadedReader(graph, sibling),
    ])
    return [...ofSiblings.flatMap(reader => reader ?? []), ...exportsReaders(graph, siblings)]
  },
}

function importsReader(graph: Graph, sibling: Sibling): Reader | undefined {
  const { graph: other } = sibling
  const entries = [...new Set(targetsIn(graph, outgoingOf(sibling).imports()))]
  if (entries.length === 0) return undefined
  const name = nameOfPackage(other.projectDir, other.files.workspace)
  // The sibling may have been given this package's aliases by hand.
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
    failsBuild: usersFailOn(graph),
    entries,
    validate: proposal =>
      isAlias(proposal.address) && !isFollowed(proposal)
        ? objectionOf(name, !other.sources.has(proposal.request.file))
        : undefined,
  }
}

function objectionOf(name: string, passesCheck: boolean): Objection {
  return {
    reason: `${name} compiles the file from its source, where this package's aliases do not apply.`,
    cure: 'Import by a relative path.',
    passesCheck,
  }
}

/** A reader for a sibling's doubts that may name a file of this package. */
function doubtsReader(graph: Graph, sibling: Sibling, declaring: string[]): Reader | undefined {
  const entries = [...new Set([...targetsIn(graph, outgoingOf(sibling).doubts()), ...declaring])]
  if (entries.length === 0) return undefined
  const name = `some text of ${nameOfPackage(sibling.graph.projectDir, graph.files.workspace)}`
  return { name, role: 'guess', entries }
}

/** A config that does not load may import any file. */
function unloadedReader(
  { files }: Graph,
  { graph: other, configError }: Sibling,
): Reader | undefined {
  if (!configError || files.all.length === 0) return undefined
  const name = `the config of ${nameOfPackage(other.projectDir, files.workspace)}`
  const reason = `Since ${name} does not load, it is unknown whether that compiles the file without this package's aliases.`
  return {
    name,
    role: 'guess',
    entries: files.all,
    validate: ({ address }) => (isAlias(address) ? { reason, isGuess: true } : undefined),
  }
}

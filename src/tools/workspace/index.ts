import { nameOfPackage } from '../../base/workspace'
import { filesBehind, type Graph } from '../../project/graph/graph'
import { isAlias } from '../../project/lookup/address'
import type { Objection, Proposal, Reader } from '../../project/reader'
import type { Sibling, Tool } from '../../project/tool'
import { exportsReaders, usersFailOn } from './exports'

/** Readers for the other packages of a workspace, and for the users of a published one. */
export const workspace: Tool = {
  readers: ({ graph, siblings }) => [
    ...siblings
      .flatMap(sibling =>
        [importsReader, doubtsReader, unloadedReader].map(create => create(graph, sibling)),
      )
      .filter(({ entries }) => entries.length > 0),
    ...exportsReaders(graph, siblings),
  ],
}

function importsReader(graph: Graph, { graph: other, implicitImports }: Sibling): Reader {
  const { files } = graph
  const requests = other.requests().filter(({ file }) => !files.has(file))
  const entries = [
    ...requests.flatMap(filesBehind),
    ...implicitImports.map(({ target }) => target),
    ...other.preludes.keys(),
    ...other.builds.flatMap(({ paths }) => [...paths.entries, ...paths.configScripts]),
  ]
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
    entries: [...new Set(entries)].filter(file => files.has(file)),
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

/**
 * A reader for a sibling's doubts that may name a file of this package. The sibling's type check
 * may also include any file that declares globals.
 */
function doubtsReader({ files, sources }: Graph, { graph: other, mentions }: Sibling): Reader {
  const named = mentions
    .doubts()
    .filter(({ file, usage }) => usage === 'code' && !files.has(file))
    .flatMap(mention =>
      mention.folder && files.holdsRoot(mention.folder)
        ? []
        : [...mention.files, ...mention.farther],
    )
  const declaring = [...sources.values()].flatMap(({ path, declaresGlobals }) =>
    declaresGlobals ? path : [],
  )
  return {
    name: `some text of ${nameOfPackage(other.projectDir, files.workspace)}`,
    role: 'guess',
    entries: [...new Set([...named, ...declaring])].filter(file => files.has(file)),
  }
}

/** A config that does not load may import any file. */
function unloadedReader({ files }: Graph, { graph: other, configError }: Sibling): Reader {
  const name = `the config of ${nameOfPackage(other.projectDir, files.workspace)}`
  const reason = `Since ${name} does not load, it is unknown whether that compiles the file without this package's aliases.`
  return {
    name,
    role: 'guess',
    entries: configError ? files.all : [],
    validate: ({ address }) => (isAlias(address) ? { reason, isGuess: true } : undefined),
  }
}

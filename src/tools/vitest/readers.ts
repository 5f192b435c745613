import { pluginAdvice } from '../../hosts/vite/add-plugin'
import { matchesAlias } from '../../hosts/vite/aliases'
import { filesBehind, type Graph } from '../../project/graph/graph'
import type { Request } from '../../project/graph/request'
import { isAlias, needsPlugin } from '../../project/lookup/address'
import {
  isInCode,
  pathReader,
  type Objection,
  type Proposal,
  type Reader,
} from '../../project/reader'
import type { ReaderSetup } from '../../project/tool'
import { isScript } from '../../syntax/find/in-file'
import { nodeFollows, nodeReader } from '../node/index'
import { describeTestCompanion } from '../test-companions'
import type { VitestFacts, VitestProject } from './protocol'

const NAME = 'a Vitest test'
const MAY_BE_SPEC = /\.(test|spec|bench|benchmark)(-d)?\.[cm]?[jt]sx?$/

export function projectReaders(setup: ReaderSetup, { projects, snapshots }: VitestFacts): Reader[] {
  const { graph } = setup
  return [
    nodeReader(
      'Node',
      'app',
      projects.flatMap(({ configFile }) => configFile ?? []),
    ),
    ...projects.flatMap(project => {
      const specs = Object.values(project.files).flat()
      const named = project.configScripts.flatMap(file => setup.mentions.filesNamedIn(file))
      const entries = [...specs, ...project.setupFiles, ...named]
      return runnerReaders(graph, specs, entries, proposal => objectionOf(setup, project, proposal))
    }),
    { name: NAME, role: 'test', entries: [...snapshots.values()] },
    pathReader(NAME, located => describeTestCompanion(graph, located)),
  ]
}

/** If Vitest cannot be asked, any file that looks like a spec may be one, and may know no alias. */
export function guessedReaders({ graph }: ReaderSetup): Reader[] {
  const specs = graph.files.all.filter(file => MAY_BE_SPEC.test(file))
  const reason = 'Vitest could not be asked whether it knows the aliases.'
  return runnerReaders(graph, specs, specs, ({ address }) =>
    isAlias(address) ? { reason, isGuess: true } : undefined,
  )
}

function runnerReaders(
  graph: Graph,
  specs: string[],
  entries: string[],
  objectionByVite: NonNullable<Reader['validate']>,
): Reader[] {
  const reached = graph.reach(entries)
  const required = graph
    .requests()
    .filter(request => reached.has(request.file) && goesToNode(request))
  return [
    {
      name: NAME,
      role: 'test',
      entries,
      reads: isInCode,
      validate(proposal) {
        if (!goesToNode(proposal.request)) return objectionByVite(proposal)
        const reason =
          'Vitest leaves require() and new URL() to Node, which follows only relative paths.'
        return nodeFollows(proposal)
          ? undefined
          : { reason, isGuess: !specs.includes(proposal.request.file) }
      },
    },
    nodeReader(NAME, 'test', required.flatMap(filesBehind).filter(isScript)),
  ]
}

function goesToNode({ syntax, kind }: Request): boolean {
  return syntax === 'require' || kind === 'url'
}

function objectionOf(
  { graph, host }: ReaderSetup,
  project: VitestProject,
  { address }: Proposal,
): Objection | undefined {
  const { label, configFile, aliases, hasOurPlugin, followsTsPaths } = project
  const { resource } = address
  if (!isAlias(address) || (needsPlugin(address) && hasOurPlugin)) return undefined
  if (needsPlugin(address)) {
    const config = configFile && !label ? graph.pathOf(configFile) : 'its config'
    return {
      reason: `Vitest${label} does not know the aliases.`,
      cure: pluginAdvice(host, config),
      passesCheck: true,
    }
  }
  const isKnown = followsTsPaths || aliases.some(find => matchesAlias(find, resource))
  const what = address.form === 'root' ? '@/' : 'this alias'
  return isKnown
    ? undefined
    : { reason: `Vitest${label} does not know ${what}.`, passesCheck: true }
}

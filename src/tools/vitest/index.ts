import path from 'node:path'
import { findViteConfig } from '../../hosts/vite/config-file'
import { isVite } from '../../hosts/vite/dialect'
import { filesBehind } from '../../project/graph/graph'
import type { Graph } from '../../project/graph/graph'
import type { Request } from '../../project/graph/request'
import { needsPlugin } from '../../project/lookup/address'
import { isInCode } from '../../project/reader'
import type { Objection, Proposal, Reader } from '../../project/reader'
import type { ReaderSetup, Tool } from '../../project/tool'
import { isScript } from '../../syntax/find/in-file'
import { nodeFollows, nodeReader } from '../node/index'
import { describeTestCompanion } from '../test-companions'
import { createVitestMatcher } from './specs'

const CONFIG_NAME = /^vitest\b.*\.(config|workspace)\b/

/** `'@': ...`, `'@/': ...`, `find: '@'` or `find: /^@\//`. */
const DEFINES_ROOT = /(['"])@\/?\1|\/\^@|tsconfig-?paths/i

/** Vitest, and Vite where the app is also built with it. */
export const vitest: Tool = {
  readers: vitestReaders,
  configKindOf: file => (CONFIG_NAME.test(path.basename(file)) ? 'tool' : undefined),
}

function vitestReaders({ host, graph, mentions, packages }: ReaderSetup): Reader[] {
  const { packageName } = host
  const viteConfig = findViteConfig(graph.projectDir, 'vite')
  const vitestConfig = findViteConfig(graph.projectDir, 'vitest')
  const readers = [
    nodeReader(
      'Node',
      'app',
      [viteConfig, vitestConfig].flatMap(file => file ?? []),
    ),
  ]
  if (viteConfig && !graph.builds.some(isVite)) {
    const entries = mentions.filesNamedIn(path.join(graph.projectDir, 'index.html'))
    readers.push({
      name: 'Vite',
      role: 'app',
      entries,
      objection: objectionOf(graph, 'Vite', viteConfig, packageName),
    })
  }
  if (!vitestConfig && !packages.has('vitest')) return readers

  const config = vitestConfig ?? viteConfig
  const isSpec = createVitestMatcher(graph.projectDir)
  const specs = graph.files.all.filter(file => isSpec(file))
  const entries = [...specs, ...(config ? mentions.filesNamedIn(config) : [])]
  const reached = graph.reach(entries)
  const required = graph
    .requests()
    .filter(request => reached.has(request.file) && goesToNode(request))
  const byVite = objectionOf(graph, 'Vitest', config, packageName)
  return [
    ...readers,
    {
      name: 'a Vitest test',
      role: 'test',
      entries,
      reads: isInCode,
      treats: placed =>
        isSpec(placed.place, placed.disk)
          ? 'run as a test by Vitest'
          : describeTestCompanion(graph, placed),
      objection(proposal) {
        if (!goesToNode(proposal.request)) return byVite(proposal)
        const reason =
          'Vitest leaves require() and new URL() to Node, which follows only relative paths.'
        return nodeFollows(proposal)
          ? undefined
          : { reason, isGuess: !specs.includes(proposal.request.file) }
      },
    },
    nodeReader('a Vitest test', 'test', required.flatMap(filesBehind).filter(isScript)),
  ]
}

function goesToNode({ syntax, kind }: Request): boolean {
  return syntax === 'require' || kind === 'url'
}

function objectionOf(
  graph: Graph,
  tool: string,
  config: string | undefined,
  packageName: string,
): (proposal: Proposal) => Objection | undefined {
  // One config may merge another.
  const sources = [...graph.reach(config ? [config] : [])].flatMap(
    file => graph.sources.get(file) ?? [],
  )
  const hasPlugin = sources.some(({ requests }) =>
    requests.some(({ text }) => text === `${packageName}/vite`),
  )
  const hasRoot = sources.some(({ text }) => DEFINES_ROOT.test(text))
  // Its aliases are then those that each request was looked up with.
  const sharesBuild = sources.some(({ path: file }) =>
    graph.builds.some(build => isVite(build) && build.places.configScripts.includes(file)),
  )
  if (sharesBuild && isVite(graph.build)) return () => undefined
  const where = config ? graph.nameOf(config) : 'vitest.config.mjs'
  const cure = `Add to ${where}: import autoAlias from '${packageName}/vite', and plugins: [autoAlias()]`
  return ({ address }) => {
    if (needsPlugin(address) && !hasPlugin)
      return { reason: `${tool} does not know the aliases.`, cure, isGuess: true }
    if (address.form === 'root' && !hasRoot)
      return { reason: `${tool} does not know @/.`, isGuess: true }
    return address.form === 'project'
      ? { reason: `${tool} may not know this alias.`, isGuess: true }
      : undefined
  }
}

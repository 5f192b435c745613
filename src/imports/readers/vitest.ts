import path from 'node:path'
import { UnsafeEdit } from '../../base/errors'
import { readSetting } from '../../edit/config-file'
import { needsPlugin } from '../address'
import { isScript } from '../find/in-file'
import { filesBehind, Graph } from '../graph/graph'
import type { Request } from '../graph/types'
import { nodeFollows, nodeReader } from './node'
import type { Objection, Proposal, Reader, ReaderSetup } from './types'

const CONFIG_EXTENSIONS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs']
const USUAL_SPECS = ['**/*.{test,spec}.?(c|m)[jt]s?(x)']
/** `'@': ...`, `'@/': ...`, `find: '@'` or `find: /^@\//`. */
const DEFINES_ROOT = /(['"])@\/?\1|\/\^@|tsconfig-?paths/i

/** Vitest, and Vite where the app is also built with it. */
export function vitestReaders({ graph, packages, packageName }: ReaderSetup): Reader[] {
  const findConfig = (tool: string): string | undefined =>
    CONFIG_EXTENSIONS.map(extension =>
      path.join(graph.projectDir, `${tool}.config.${extension}`),
    ).find(file => graph.files.has(file))
  const [viteConfig, vitestConfig] = [findConfig('vite'), findConfig('vitest')]
  const readers = [
    nodeReader(
      'Node',
      'app',
      [viteConfig, vitestConfig].flatMap(file => file ?? []),
    ),
  ]
  if (viteConfig) {
    const entries = filesNamedIn(graph, path.join(graph.projectDir, 'index.html'))
    readers.push({
      name: 'Vite',
      role: 'app',
      entries,
      objection: objectionOf(graph, 'Vite', viteConfig, packageName),
    })
  }
  if (!vitestConfig && !packages.has('vitest')) return readers

  const config = vitestConfig ?? viteConfig
  const picomatch = require('picomatch') as typeof import('picomatch')
  const isSpec = picomatch(includedBy(graph, config) ?? USUAL_SPECS)
  const specs = graph.files.all.filter(file => isSpec(graph.nameOf(file)))
  const entries = [...specs, ...(config ? filesNamedIn(graph, config) : [])]
  const reached = graph.reach(entries)
  const required = [...graph.requests()].filter(
    request => reached.has(request.file) && goesToNode(request),
  )
  const byVite = objectionOf(graph, 'Vitest', config, packageName)
  return [
    ...readers,
    {
      name: 'a Vitest test',
      role: 'test',
      entries,
      reads: ({ syntax }) => syntax !== 'comment',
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

/** Such as `setupFiles`, or the script of index.html. */
function filesNamedIn(graph: Graph, file: string): string[] {
  return graph
    .mentionsIn(file)
    .flatMap(({ standsIn, folder, files }) => (standsIn === 'code' && !folder ? files : []))
}

function includedBy({ projectDir }: Graph, config: string | undefined): string[] | undefined {
  try {
    const setting =
      config && readSetting({ projectDir, path: config, baseKeys: [] }, ['test', 'include'])
    if (!setting || !setting.isLiteral) return undefined
    return [...setting.source.matchAll(/['"`](?:\.\/)?([^'"`]+)['"`]/g)].flatMap(
      match => match[1] ?? [],
    )
  } catch (error) {
    if (error instanceof UnsafeEdit) return undefined
    throw error
  }
}

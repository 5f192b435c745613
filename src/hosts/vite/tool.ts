import path from 'node:path'
import { isRelativeRequest } from '../../base/paths'
import type { ConfigKind } from '../../project/configs/written-path'
import { filesBehind, type Graph } from '../../project/graph/graph'
import type { Request } from '../../project/graph/request'
import { isAlias, needsPlugin } from '../../project/lookup/address'
import { isUrlOfPage } from '../../project/lookup/specifier'
import {
  validatorOfAllFiles,
  type Objection,
  type Proposal,
  type Reader,
} from '../../project/reader'
import type { ReaderSetup, Tool } from '../../project/tool'
import { isScript } from '../../syntax/find/in-file'
import { pluginAdvice } from './add-plugin'
import { findViteConfig } from './config-file'
import { isVite } from './dialect'
import { asWebpackHadIt, planFor, withEnding } from './portable/specifiers'
import { findWebpackOnly } from './portable/webpack-only'

const CONFIG_NAME = /^vite\b.*\.config\b/

/**
 * Glob characters, for which no escape works in every version of Vite. In `import()`, Vite escapes
 * most of them itself.
 */
const OPEN_IN_GLOB = /[*?[\]{}()|]/
const OPEN_IN_IMPORT = /\*|[@+!?]\(/

export const vite: Tool = {
  readers: viteReaders,
  configKindOf,
  porting: { withEnding, asMeant: asWebpackHadIt, planFor, adviseOn: findWebpackOnly },
}

function configKindOf(file: string, { builds }: Graph): ConfigKind | undefined {
  if (!CONFIG_NAME.test(path.basename(file))) return undefined
  const isLoaded = builds.some(({ paths }) => paths.configScripts.includes(file))
  return isLoaded && builds.some(isVite) ? 'build' : 'tool'
}

/** The readers for the cases where Vite follows less than its resolver would. */
function viteReaders(setup: ReaderSetup): Reader[] {
  const { graph } = setup
  if (!graph.builds.some(isVite)) return unloadedReaders(setup)
  const pages = new Set(graph.builds.flatMap(({ paths }) => paths.entries))
  const shipped = filesShippedAsText(graph)
  return [
    validatorOfAllFiles(graph, 'Vite', {
      reads: isFoundByVite,
      validate: proposal => validate(graph, proposal, shipped),
      // The path of a page is its URL.
      classify: ({ file, fsPath }) =>
        pages.has(file) && file.endsWith('.html') ? `the page ${graph.nameOf(fsPath)}` : undefined,
    }),
  ]
}

/**
 * Guesses for a Vite page beside Vue CLI, when Vite is not installed or its config does not load.
 */
function unloadedReaders({ graph, mentions, host }: ReaderSetup): Reader[] {
  const config = findViteConfig(graph.projectDir, 'vite')
  if (!config) return []
  const hasPlugin = graph.textOf(config).includes(`${host.packageName}/vite`)
  const cure = pluginAdvice(host, graph.nameOf(config))
  return [
    {
      name: 'Vite',
      role: 'app',
      entries: mentions.filesNamedIn(path.join(graph.projectDir, 'index.html')),
      validate: ({ address }) =>
        isAlias(address) && !(needsPlugin(address) && hasPlugin)
          ? { reason: 'Vite may not know the aliases.', cure, isGuess: true }
          : undefined,
    },
  ]
}

/**
 * Whether the request imports its file as text or a URL. Vite follows no import inside such a file.
 */
export function takesAsText(request: Request): boolean {
  const { suffix } = request.specifier
  const isAsItIs =
    suffix === '?raw' ||
    request.context?.glob?.call.takesText ||
    (suffix === '?url' && isScript(request.target ?? ''))
  return isAsItIs && isFoundByVite(request)
}

function isFoundByVite({ lookups }: Request): boolean {
  return lookups.some(({ resolver }) => isVite(resolver))
}

function filesShippedAsText(graph: Graph): Set<string> {
  return new Set(graph.requests().filter(takesAsText).flatMap(filesBehind))
}

function validate(
  graph: Graph,
  { request, address }: Proposal,
  shipped: Set<string>,
): Objection | undefined {
  if (shipped.has(request.file))
    return {
      reason: 'The text of the file is shipped as it is, by ?raw or ?url.',
      passesCheck: true,
    }
  const passesOn = /\*\s*from\s*.$/.test(
    graph.textOf(request.file).slice(Math.max(0, request.start - 20), request.start),
  )
  if (passesOn && isAlias(address) && graph.pluginResults.read.has(request.file))
    return {
      reason: 'A plugin reads the file by itself, and follows "export *" without the aliases.',
      passesCheck: true,
    }
  const isImport = ['module', 'block', 'attribute'].includes(request.kind)
  if (address.form === 'root' && graph.build.dialect.hasRootForScriptsOnly && !isImport)
    return { reason: 'Vite takes @/ from tsconfig, and so only in the imports of scripts.' }
  if (request.kind === 'url' && request.address.form === 'relative' && address.form !== 'relative')
    return { reason: 'Outside a build for the browser, new URL() is left as it is.' }
  if (isAlias(address) && isUrlOfPage(request))
    return { reason: 'The browser asks for the URLs of a page as they are written.' }
  if (isAlias(address) && request.kind === 'stylus')
    return { reason: 'Vite does not resolve aliases in Stylus imports.' }
  if (address.form === 'component' && request.kind !== 'module')
    return { reason: 'Vite follows a component alias only in a plain import.' }
  return request.context ? objectionToContext(request, address.resource) : undefined
}

function objectionToContext(request: Request, resource: string): Objection | undefined {
  const { context, address } = request
  const known = address.resource.split('/')
  const special = request.isMetaPattern ? OPEN_IN_GLOB : OPEN_IN_IMPORT
  const name = resource.split('/').find(one => special.test(one) && !known.includes(one))
  if (name) return { reason: `Vite would read the name ${name} as a pattern.` }
  if (isRelativeRequest(resource) !== isRelativeRequest(address.resource)) {
    return {
      reason: context?.glob
        ? 'The keys of import.meta.glob would change.'
        : 'Vite treats relative and aliased computed paths differently.',
    }
  }
  const takesOwnFolder = resource === '.' && context?.around?.[0] === '' && address.resource !== '.'
  return takesOwnFolder
    ? {
        reason:
          "Vite does not allow a computed import to start in the importing file's own folder.",
      }
    : undefined
}

import path from 'node:path'
import type { Analysis } from '../../project/analysis'
import type { Request } from '../../project/graph/request'
import { bundlerResolver } from '../../project/lookup/by-bundler'
import { namespaceOf } from '../../project/lookup/specifier'
import { prove } from '../../project/prove'

/**
 * `./foo.vue` for Foo.vue works only on Windows and macOS. This gives the request in the letter
 * case of the disk.
 */
export async function withCaseOnDisk(analysis: Analysis, request: Request): Promise<Request> {
  const { graph } = analysis
  const { address, file, kind } = request
  // Where case is ignored, the request has a target whose case differs from its own.
  const hasRightCase = request.target?.startsWith(address.fsPath ?? '')
  const fsPath = !hasRightCase && address.fsPath && graph.files.inOtherCase(address.fsPath)
  if (!fsPath || address.form === 'component') return request

  const resource = inCaseOf(address.resource, fsPath)
  // The code refers to the namespace of a `@use`, which is the last segment as it is written.
  if (request.syntax === 'use' && namespaceOf(resource) !== namespaceOf(address.resource))
    return request
  const specifier = { ...request.specifier, resource }
  const resolver = bundlerResolver(graph.build, true, graph.learnedAliases)
  const target = (await graph.resolverContext.locate(resolver, kind, file, specifier))?.file
  if (!target || (request.target ?? target) !== target) return request
  const meant = {
    ...request,
    specifier,
    address: { ...address, resource, fsPath },
    target,
    lookups: [{ resolver, importer: file, target }],
  }
  const verdict = await prove(analysis, graph.resolverContext, meant, resource, specifier.hasTilde)
  return 'text' in verdict ? { ...meant, text: verdict.text } : request
}

/** The specifier with its trailing segments in the letter case of the path. */
function inCaseOf(resource: string, fsPath: string): string {
  const names = resource.replace(/\/$/, '').split('/')
  const onDisk = fsPath.split(path.sep).slice(-names.length)
  const updated = names.map((name, index) =>
    name.toLowerCase() === onDisk[index]?.toLowerCase() ? onDisk[index] : name,
  )
  return updated.join('/') + (resource.endsWith('/') ? '/' : '')
}

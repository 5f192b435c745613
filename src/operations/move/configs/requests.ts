import path from 'node:path'
import { resolversOf, type ParsedProject } from '../../../project/analysis'
import type { ReadConfig } from '../../../project/configs/find'
import { RequestFollower } from '../../../project/graph/follow'
import type { Request } from '../../../project/graph/request'
import { writeSpecifier } from '../../../project/lookup/write-specifier'
import { findStrayLookup, firstProved } from '../../../project/prove'
import type { Edit } from '../../../project/revision'
import type { FoundRequest } from '../../../syntax/find/request'
import { candidatesAfterMove, editFor, keptTilde } from '../candidates'
import type { MoveView } from '../view'
import type { ConfigUpdate } from './paths'

const PREPROCESSORS = ['sass', 'less', 'stylus'] as const

/**
 * Updates the requests that the bundler resolves for a config. `move` already has the configs' new
 * aliases.
 */
export async function updateConfigRequests(
  parsed: ParsedProject,
  move: MoveView,
  configs: ReadConfig[],
): Promise<ConfigUpdate[]> {
  const { graph, resolverContext } = move
  const follower = new RequestFollower(graph, resolversOf(parsed))
  const updates: ConfigUpdate[] = []
  for (const config of configs) {
    for (const found of config.requests) {
      const request = await follow(move, follower, config, found)
      if (!request?.target) continue
      const holds = !(await findStrayLookup(graph, resolverContext, request, request.specifier))
      const edit = holds ? undefined : await rewrite(move, config, request)
      const redirects = request.lookups
        .filter(({ target }) => move.moves(target))
        .map(({ target }) => ({
          from: target,
          to: move.pathAfter(target),
          isInBuild: config.kind !== 'tool' && config.kind !== 'asked',
        }))
      if (holds || edit) updates.push({ file: config.file, span: found, edit, redirects })
    }
  }
  return updates
}

async function follow(
  { graph }: MoveView,
  follower: RequestFollower,
  { file, kind }: ReadConfig,
  found: FoundRequest,
): Promise<Request | undefined> {
  // A prelude is compiled as part of every style, so it has no single importer.
  const importer = kind === 'page' ? file : path.join(graph.table.rootDir, '.prelude')
  const stated = PREPROCESSORS.filter(language =>
    graph.build.styles[language].preludes.includes(found.text),
  )
  for (const language of new Set([...stated, found.kind, ...PREPROCESSORS])) {
    const [request] = await follower.followAll(importer, [{ ...found, kind: language }])
    if (request?.target) return request
  }
  return undefined
}

async function rewrite(
  move: MoveView,
  { text }: ReadConfig,
  request: Request,
): Promise<Edit | undefined> {
  const { graph, resolverContext } = move
  // No reader validates a config's string, so the lookup alone decides.
  const found = await firstProved(
    candidatesAfterMove(resolverContext.table, request, move.pathAfter),
    async resource => {
      const options = {
        withTilde: keptTilde(resolverContext.table, request, resource),
        templatesTakeSpaces: true,
      }
      const written = writeSpecifier(request, request.specifier, resource, options)
      if (!('text' in written)) return {}
      const specifier = { resource, hasTilde: written.text.startsWith('~') }
      return (await findStrayLookup(graph, resolverContext, request, specifier)) ? {} : written
    },
  )
  return 'text' in found ? editFor(text, request, found) : undefined
}

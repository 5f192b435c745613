import path from 'node:path'
import { validatorOfAllFiles, type Reader } from '../../project/reader'
import type { ReaderSetup, Tool } from '../../project/tool'
import { isStyle } from '../../syntax/find/in-file'

/**
 * `externals`, webpack's replace and ignore plugins, and Babel plugins match requests by their
 * text.
 */
export const externals: Tool = { readers: textMatcherReaders }

function textMatcherReaders({ graph, mentions }: ReaderSetup): Reader[] {
  const isMatched = (request: string): boolean => graph.picksByText(request)
  const configs = [...graph.sources.keys()].filter(file =>
    /^(vue|babel)\.config\.|^\.babelrc/.test(graph.pathOf(file)),
  )
  const inConfigs = [...configs, path.join(graph.projectDir, '.babelrc')].flatMap(file =>
    mentions.in(file),
  )
  const quoted = new Set(
    inConfigs
      .filter(({ usage, address }) => usage === 'code' && address.form === 'root')
      .map(({ text }) => text),
  )
  return [
    validatorOfAllFiles(graph, 'the build config', {
      validate({ request, address }) {
        const [now, next] = [request.address.resource, address.resource]
        const isPicked =
          isMatched(now) ||
          isMatched(next) ||
          (request.kind === 'module' && quoted.has(now) && !isStyle(now))
        if (!isPicked || now === next) return undefined
        return { reason: 'The build config matches this exact import path, as "externals" does.' }
      },
    }),
  ]
}

import path from 'node:path'
import { isAtLeast } from '../../base/manifest'
import { isVite } from '../../hosts/vite/dialect'
import { namespaceOf } from '../../project/lookup/specifier'
import { validatorOfAllFiles, type Reader } from '../../project/reader'
import type { ReaderSetup, Tool } from '../../project/tool'

export const sass: Tool = {
  readers(setup) {
    const hasLoader = !isVite(setup.graph.build)
    return [namespaceReader(setup), ...(hasLoader ? [partialReader(setup)] : [])]
  },
}

/** sass-loader adds the `_` of a partial itself, but not for every form of request. */
function partialReader({ graph }: ReaderSetup): Reader {
  const isOld = isAtLeast(graph.projectDir, 'sass-loader', 9) === false
  return validatorOfAllFiles(graph, 'sass-loader', {
    reads: ({ kind }) => kind === 'sass',
    validate({ request, address: { form, resource, fsPath = '' }, target }) {
      const omitsUnderscore =
        path.basename(target).startsWith('_') &&
        !path.basename(fsPath).startsWith('_') &&
        path.dirname(fsPath) === path.dirname(target)
      if (form !== 'folder' || !omitsUnderscore) return undefined
      // We write a folder alias with no `~`, so one that has it is the user's own.
      const hasTilde = request.address.form === 'folder' && request.specifier.hasTilde
      const looksLikePackage = /^@[^/]+\/[^/]+$/.test(resource)
      if (hasTilde ? !looksLikePackage : !isOld) return undefined
      return {
        reason: 'sass-loader cannot find a partial by this path.',
        cure: 'Add the leading _ to its name.',
      }
    },
  })
}

/** `@use` with no `as` names its module after the last part of the request. */
function namespaceReader({ graph }: ReaderSetup): Reader {
  return validatorOfAllFiles(graph, 'Sass', {
    reads: ({ syntax }) => syntax === 'use',
    validate({ request, address }) {
      const namespace = namespaceOf(address.resource)
      if (namespace === namespaceOf(request.address.resource) && isSassName(namespace))
        return undefined
      return {
        reason: 'Sass takes the namespace of a @use from the last part of its path.',
        cure: 'Give the @use an "as".',
      }
    },
  })
}

function isSassName(text: string): boolean {
  return /^-*[\p{L}_][\p{L}\p{N}_-]*$/u.test(text)
}

import path from 'node:path'
import { readManifest } from '../../base/manifest'
import { isVite } from '../../hosts/vite/dialect'
import { filesBehind } from '../../project/graph/graph'
import type { Request } from '../../project/graph/request'
import { isAlias } from '../../project/lookup/address'
import { validatorOfAllFiles, type Reader } from '../../project/reader'
import type { ReaderSetup, Tool } from '../../project/tool'

const CONFIG_NAME = /^(postcss\.config\.|\.postcssrc|vue\.config\.|package\.json$)/
const IMPORTING_PLUGIN = /postcss-(easy-|smart-|partial-)?import\b|@tailwindcss\/postcss/
const EMBEDS_URLS = /postcss-url\b[^]*['"](inline|copy)['"]/

/** PostCSS plugins run before css-loader, and resolve files on their own. */
export const postcss: Tool = { readers: postcssReaders }

function postcssReaders({ graph }: ReaderSetup): Reader[] {
  const configs = graph.files.all.filter(
    file => path.dirname(file) === graph.projectDir && CONFIG_NAME.test(path.basename(file)),
  )
  // In package.json only the `postcss` key counts, since a plugin may be installed but not used.
  const textOf = (file: string): string =>
    file.endsWith('package.json')
      ? JSON.stringify(readManifest(graph.projectDir).postcss ?? '')
      : graph.textOf(file)
  const config = configs.map(textOf).join('\n')

  const relativeOnly = (name: string, reads: Reader['reads']): Reader =>
    validatorOfAllFiles(graph, name, {
      reads,
      validate({ address }) {
        if (!isAlias(address)) return undefined
        return {
          reason: `${name} looks the file up itself, and follows only relative paths.`,
          isGuess: /\bresolve\s*[:(]/.test(config),
        }
      },
    })

  const readers: Reader[] = []
  if (EMBEDS_URLS.test(config))
    readers.push(relativeOnly('postcss-url', ({ kind }) => kind === 'style-url'))
  // Vite inlines the imports itself, before any such plugin.
  if (!IMPORTING_PLUGIN.test(config) || isVite(graph.build)) return readers
  const isInlined = ({ kind, syntax }: Request): boolean => kind === 'css' && syntax !== 'composes'
  const reason =
    'postcss-import inlines the file, so a relative url() would start from another one.'
  return [
    ...readers,
    relativeOnly('postcss-import', isInlined),
    {
      name: 'postcss-import',
      role: 'validator',
      entries: graph.requests().filter(isInlined).flatMap(filesBehind),
      reads: ({ kind }) => kind === 'style-url',
      validate: ({ request, address }) =>
        (address.form === 'relative') === (request.address.form === 'relative')
          ? undefined
          : { reason },
    },
  ]
}

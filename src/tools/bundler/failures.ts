import { packagesOf } from '../../base/manifest'
import { once } from '../../base/memoize'
import { readValidConfigs } from '../../editor-files/find-config'
import { takesAsText } from '../../hosts/vite/tool'
import { mixinAround } from '../../project/graph/style-includers'
import type { Graph } from '../../project/graph/graph'
import { isFoundInBuild, type Request } from '../../project/graph/request'
import type { Reader } from '../../project/reader'
import { isDeclarationFile } from '../../syntax/find/in-file'
import { STYLE_LANGUAGES } from '../../syntax/find/in-style'
import { lineStartOf } from '../../syntax/layout'

/** With one of these compiler options, an import stays unless it says `import type`. */
const KEEP_IMPORTS = ['verbatimModuleSyntax', 'preserveValueImports', 'importsNotUsedAsValues']

/**
 * A reader for the requests that the bundler really resolves, which are fewer than those that keep
 * a file in use.
 */
export function bundledRequests(graph: Graph, entries: string[]): Reader {
  const keepsImports = once(() =>
    readValidConfigs(graph.projectDir).some(config =>
      KEEP_IMPORTS.some(key =>
        /^(true|preserve|error)$/.test(String(config.effective('compilerOptions', key)?.value)),
      ),
    ),
  )
  const isErased = ({
    isTypeOnly,
    language = '',
    bindings = [],
    isLazy,
    feeds,
  }: Request): boolean => {
    // Vue's compiler reads the types of the props itself.
    if (feeds === 'macro' || isLazy) return false
    const importsOnlyTypes =
      language.includes('ts') &&
      bindings.length > 0 &&
      bindings.every(({ isOnlyInTypes }) => isOnlyInTypes)
    return Boolean(isTypeOnly) || (importsOnlyTypes && !keepsImports())
  }
  const isLookedUp = (request: Request): boolean =>
    !/^(comment|mock|declaration)$/.test(request.syntax ?? '') &&
    !isDeclarationFile(request.file) &&
    request.optionalBecause !== 'mode' &&
    !isErased(request)
  const isFound = (request: Request): boolean =>
    isFoundInBuild(request) || (request.feeds === 'macro' && request.target !== undefined)

  return {
    name: 'the build',
    role: 'validator',
    isBundle: true,
    entries: [...entries, ...graph.preludes.keys()],
    passes: request =>
      isLookedUp(request) &&
      !request.isTypeOnly &&
      !takesAsText(request) &&
      !request.specifier.loaders.includes('raw'),
    failsBuild: request =>
      (!isFound(request) || lacksTilde(graph, request)) &&
      isLookedUp(request) &&
      !mayNeverBeEmitted(graph, request) &&
      graph.builds.some(
        ({ dialect }) => !(dialect.toleratesMissing?.(request) ?? request.isOptional),
      ),
  }
}

/** A `url()` in a mixin or a variable reaches the bundler only if some rule uses it. */
function mayNeverBeEmitted(
  graph: Graph,
  { kind, file, start, language = 'css' }: Request,
): boolean {
  if (kind !== 'style-url' || STYLE_LANGUAGES.get(language) === 'css') return false
  const text = graph.textOf(file)
  const line = text.slice(lineStartOf(text, start), start)
  return mixinAround(text, start) !== undefined || /^\s*([$@][\w-]+\s*:|\$?[\w-]+\s*=)/.test(line)
}

/**
 * An old css-loader treats any name with no `~` as a relative path, unless a PostCSS plugin
 * resolves it first.
 */
function lacksTilde({ build, projectDir }: Graph, request: Request): boolean {
  const { address, specifier, text } = request
  return (
    address.form !== 'relative' &&
    !specifier.hasTilde &&
    build.dialect.loaderNeedingTilde?.(request) === 'css-loader' &&
    !text.startsWith('tailwindcss') &&
    !packagesOf(projectDir).some(name => /^postcss-(.*import|url)/.test(name))
  )
}

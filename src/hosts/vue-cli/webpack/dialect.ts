import { isAtLeast } from '../../../base/manifest'
import type { Build } from '../../../project/build'
import type { Dialect } from '../../../project/dialect'
import type { FoundRequest, RequestKind } from '../../../syntax/find/request'
import { quote } from '../../../syntax/js/print'

/** The loader of each kind of request, and its first version that follows an alias with no `~`. */
const LOADERS: Partial<Record<RequestKind, [name: string, since: number]>> = {
  'style-url': ['css-loader', 6],
  css: ['css-loader', 6],
  sass: ['sass-loader', 9],
  less: ['less-loader', 7],
  stylus: ['stylus-loader', 4],
}

export function webpackDialect(projectDir: string, styles: Build['styles']): Dialect {
  return {
    name: 'webpack',
    // webpack follows `new URL()` from version 5 on.
    followsUrls: isAtLeast(projectDir, '@vue/cli-service', 5) ?? true,
    takesTilde: true,
    wording: {
      context: 'require.context or computed import',
      entryAdvice: 'Name it in "pages", or in the build script of package.json.',
    },
    entryLine: request => `configureWebpack: { entry: { app: ${quote(request, "'")} } }`,
    loaderNeedingTilde: request => loaderNeedingTilde(projectDir, styles, request),
  }
}

function loaderNeedingTilde(
  projectDir: string,
  styles: Build['styles'],
  request: FoundRequest,
): string | undefined {
  const [name, since] = LOADERS[request.kind] ?? []
  if (!name || !since) return undefined
  const isSassUrl = request.kind === 'style-url' && /^s[ac]ss$/.test(request.language ?? '')
  if (isSassUrl && styles.sass.rebasesUrls === true) return 'resolve-url-loader'
  // The Less and Stylus loaders prefix each url() that has no `~` with the path to its file.
  const rebasing = /^(less|styl)/.exec(request.language ?? '')?.[0]
  if (request.kind === 'style-url' && rebasing && !request.block)
    return rebasing === 'less' ? 'less-loader' : 'stylus-loader'
  // The service brings its own css-loader, whichever version is hoisted.
  const isRecent =
    name === 'css-loader'
      ? isAtLeast(projectDir, '@vue/cli-service', 5)
      : isAtLeast(projectDir, name, since)
  return isRecent ? undefined : name
}

import { findPackage, packageNameOf, readManifest } from '../../base/manifest'
import { escapeRegExp } from '../../base/regexp'
import { once } from '../../base/remember'
import type { Request } from '../../project/graph/request'
import type { Reader } from '../../project/reader'
import type { ReaderSetup } from '../../project/tool'
import { isAsset } from '../../syntax/file-kinds'
import { isDeclarationFile, isStyle } from '../../syntax/find/in-file'
import { scriptCommands } from '../../syntax/shell/commands'
import { isOfBuildScript } from '../../syntax/shell/purpose'

const CHECKING_PLUGINS = ['@vue/cli-plugin-typescript', 'vite-plugin-checker']
const SILENCED = /@ts-nocheck|@ts-(ignore|expect-error).*\s*(import|export)[^'"]*.$/

/** A build that checks the types fails on a broken import in any typed file, dead or alive. */
export function typeCheckFailsOn({ graph, packages }: ReaderSetup): Reader['failsBuild'] {
  const programs = scriptCommands(readManifest(graph.projectDir))
    .filter(isOfBuildScript)
    .map(({ program }) => program)
  const readsComponents =
    programs.includes('vue-tsc') || CHECKING_PLUGINS.some(name => packages.has(name))
  if (!readsComponents && !programs.includes('tsc')) return undefined

  const declared = once(() =>
    graph
      .requests()
      .filter(({ syntax }) => syntax === 'declaration')
      .map(patternOfDeclaration),
  )
  // Packages declare the types of components, pictures and virtual modules by patterns.
  const mayHaveTypes = ({ text, address }: Request): boolean =>
    isAsset(text) ||
    isStyle(text) ||
    /\.(vue|md|txt|html)$/.test(text) ||
    /[?:]/.test(text) ||
    declared().some(pattern => pattern.test(text)) ||
    (address.form === 'bare' &&
      [packageNameOf(text), `@types/${packageNameOf(text).replace(/^@(.+)\//, '$1__')}`].some(
        name => findPackage(graph.projectDir, name),
      ))

  return request => {
    const { file, start, target, kind, syntax, language = '', names } = request
    const isChecked =
      language.includes('ts') &&
      !isDeclarationFile(file) &&
      (readsComponents || !file.endsWith('.vue'))
    // TypeScript does not look up an import that takes no name.
    const isLookedUp = kind === 'module' && syntax === undefined && names?.length !== 0
    return (
      !target &&
      isChecked &&
      isLookedUp &&
      !mayHaveTypes(request) &&
      !SILENCED.test(graph.textOf(file).slice(0, start))
    )
  }
}

/** The imports to which a `declare module` gives their types. */
export function patternOfDeclaration({ text }: Request): RegExp {
  return new RegExp(`^${text.split('*').map(escapeRegExp).join('.*')}$`)
}

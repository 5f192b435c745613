import path from 'node:path'
import { AutoAliasError, unlessThrown } from '../../base/errors'
import { findPackage, packageNameOf, readManifest, typesPackageOf } from '../../base/manifest'
import { once } from '../../base/memoize'
import { isFile, isFolder } from '../../base/paths'
import { escapeRegExp } from '../../base/regexp'
import { referencesOf } from '../../editor-files/find-config'
import { TsConfig } from '../../editor-files/tsconfig'
import type { Graph } from '../../project/graph/graph'
import type { Request } from '../../project/graph/request'
import type { Reader } from '../../project/reader'
import type { ReaderSetup } from '../../project/tool'
import { isAsset } from '../../syntax/file-kinds'
import { isDeclarationFile, isStyle } from '../../syntax/find/in-file'
import { scriptCommands } from '../../syntax/shell/commands'
import { isOfBuildScript, readTypeCheck, runsTypeChecker } from '../../syntax/shell/purpose'

const CHECKING_PLUGINS = ['@vue/cli-plugin-typescript', 'vite-plugin-checker']
const SILENCED = /@ts-nocheck|@ts-(ignore|expect-error).*\s*(import|export)[^'"]*.$/

/**
 * The configs with which the build checks types, each with whether that check includes components.
 */
export function findCheckedConfigs({ graph, packages }: ReaderSetup): Map<string, boolean> {
  const { projectDir } = graph
  const checked = new Map<string, boolean>()
  if (CHECKING_PLUGINS.some(name => packages.has(name)))
    checked.set(path.join(projectDir, 'tsconfig.json'), true)
  const calls = scriptCommands(readManifest(projectDir))
    .filter(isOfBuildScript)
    .filter(runsTypeChecker)
  for (const call of calls) {
    const { projects, isBuild } = readTypeCheck(call)
    const given = path.resolve(projectDir, projects[0] ?? '.')
    const files = new Set([isFolder(given) ? path.join(given, 'tsconfig.json') : given])
    for (const file of files) {
      checked.set(file, call.program === 'vue-tsc' || checked.get(file) === true)
      const config =
        isBuild &&
        isFile(file) &&
        unlessThrown(AutoAliasError, () => TsConfig.read(file, { projectDir }))
      for (const reference of config ? referencesOf(config) : []) files.add(reference)
    }
  }
  return checked
}

/**
 * A build that checks types fails on a broken import in any typed file of this config, used or not.
 */
export function typeCheckFailsOn(
  graph: Graph,
  checked: Map<string, boolean>,
  config: TsConfig,
): Reader['failsBuild'] {
  const readsComponents = checked.get(config.file.path)
  if (readsComponents === undefined) return undefined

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
      [packageNameOf(text), typesPackageOf(packageNameOf(text))].some(name =>
        findPackage(graph.projectDir, name),
      ))

  return request => {
    const { file, start, target, kind, syntax, language = '', names } = request
    const isChecked =
      language.includes('ts') &&
      !isDeclarationFile(file) &&
      (readsComponents || !file.endsWith('.vue'))
    // TypeScript does not resolve an import that binds no name.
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

/** A pattern for the imports that a `declare module` gives types to. */
export function patternOfDeclaration({ text }: Request): RegExp {
  return new RegExp(`^${text.split('*').map(escapeRegExp).join('.*')}$`)
}

import path from 'node:path'
import { findPackage, packageNameOf } from '../base/manifest'
import { entriesOf, isFolder, isRelativeRequest, relativePath } from '../base/paths'
import { didYouMean, nearestNames } from '../base/wording'
import type { AliasTable, SkippedAlias } from './alias'
import { restAfterKey } from './keys'
import { isComponentRequest, matchRequest, type AliasMatch } from './match'
import { caseFolderName } from './names'
import { findTakenNames } from './taken-names'

/** Why a request did not resolve. Undefined when it has nothing to do with our aliases. */
export function explainFailure(table: AliasTable, request: string): string | undefined {
  if (isRelativeRequest(request) || path.isAbsolute(request)) return undefined
  const match = matchRequest(table, request)
  if (isComponentRequest(table, request) && match?.kind !== 'component')
    return explainComponent(table, request)
  if (match) return explainMissingFile(table, request, match)
  if (table.settings.projectAliases.some(({ key }) => restAfterKey(key, request) !== undefined))
    return undefined
  const skipped = table.folders.skipped.find(
    ({ name }) => restAfterKey(name, request) !== undefined,
  )
  return skipped ? explainSkipped(table, skipped) : explainUnknownName(table, request)
}

function explainSkipped(table: AliasTable, { name, paths, reason }: SkippedAlias): string {
  return `${name} is not an alias for ${paths.map(file => nameOf(table, file)).join(' or ')}. ${reason}`
}

function explainComponent(table: AliasTable, request: string): string {
  const { aliases, skipped } = table.components()
  const clash = skipped.find(({ name }) => name === request)
  if (clash) return explainSkipped(table, clash)
  const colon = request.indexOf(':')
  const component = request.slice(colon + 1)
  const folders = table.namespaces.get(request.slice(0, colon)) ?? []
  const names = [...aliases.keys(), ...skipped.map(({ name }) => name)]
  const nearest = nearestNames(
    request.replace(/\.\w+$/, ''),
    names,
    Math.max(2, Math.floor(component.length / 3)),
  )
  return `There is no component named ${component} under ${folders.map(folder => nameOf(table, folder)).join(' or ')}.${didYouMean(nearest)}`
}

function explainMissingFile(
  table: AliasTable,
  request: string,
  { name, target }: AliasMatch,
): string {
  if (!path.isAbsolute(target))
    return `${name} points to the package ${target}, which does not resolve. Install it, or correct the alias.`
  if (isFolder(target))
    return `${request} is the folder ${nameOf(table, target)}, which has no index file. Import a file in it.`
  const siblings = entriesOf(path.dirname(target)).map(entry =>
    path.extname(target) ? entry.name : path.parse(entry.name).name,
  )
  const start = request.slice(0, request.lastIndexOf('/') + 1)
  const nearest =
    request === name
      ? []
      : nearestNames(path.basename(target), new Set(siblings)).map(sibling => start + sibling)
  return `It points to ${nameOf(table, target)}, which does not exist.${didYouMean(nearest.filter(other => other !== request))}`
}

function explainUnknownName(table: AliasTable, request: string): string | undefined {
  const { options, projectDir } = table.settings
  const hasPrefix = request.startsWith(options.prefix)
  const end = request.slice(hasPrefix ? options.prefix.length : 0).search(/[/:]/)
  const head =
    end === -1 ? request : request.slice(0, end + (hasPrefix ? options.prefix.length : 0))
  const rest = request.slice(head.length)
  if (findTakenNames(table.settings)(head) || findPackage(projectDir, packageNameOf(request)))
    return undefined

  const folderNames = [...table.folders.aliases.values()].map(alias => path.basename(alias.path))
  if (
    options.prefix !== '' &&
    folderNames.some(folder => caseFolderName(folder, 'pascalCase') === head)
  ) {
    return `${head} is how the 1.3.1 package named that folder. To keep its names, set in pluginOptions.autoAlias of vue.config.js:\n  prefix: '',\n  case: 'pascalCase'`
  }
  if (!hasPrefix) return undefined
  if (rest.startsWith(':') && table.folders.aliases.has(head)) {
    return `The files of ${head} have no component aliases. Add the folder to the "components" option, or import by path: ${head}/${rest.slice(1)}.`
  }
  const nearest = nearestNames(
    head,
    [...table.folders.aliases.keys(), ...table.custom.map(({ name }) => name)],
    head.length > 5 ? 2 : 1,
  )
  // With no prefix, a name that resembles no alias is far likelier a package that is not installed.
  if (options.prefix === '' && nearest.length === 0) return undefined
  return `${head} is neither an alias for a folder of ${nameOf(table, table.rootDir)} nor installed.${didYouMean(nearest.map(name => name + rest))}`
}

function nameOf(table: AliasTable, file: string): string {
  return relativePath(table.settings.projectDir, file)
}

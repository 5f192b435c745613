import path from 'node:path'
import type { AliasTable } from '../aliases/alias'
import { AutoAliasError, unlessThrown } from '../base/errors'
import { isAtLeast } from '../base/manifest'
import { findEditorConfig } from '../editor-files/find-config'
import { isIdentifier } from '../syntax/js/print'
import { runnerOf } from './advice'
import type { ScaffoldChoices } from './choices'
import type { Conventions } from './conventions'
import { isTypeScript, type Locations } from './locations'
import { reservedMeaningOf, titleOf, toKebab } from './name'

/**
 * The variables of the templates, besides those for the code style. Teams' own templates rely on
 * these names.
 */
export function templateVariables(
  chosen: ScaffoldChoices,
  locations: Locations,
  conventions: Conventions,
  table: AliasTable,
): object {
  const { kind, name, type, style } = chosen
  const cssClass = name.identifier === name.pascal ? name.kebab : `${kind}-${name.kebab}`
  const isModule = conventions.usesStyleModules && style !== 'none'
  const member = isIdentifier(cssClass) ? `.${cssClass}` : `['${cssClass}']`
  return {
    kind,
    type,
    style,
    name: name.identifier,
    kebabName: name.kebab,
    cssClass,
    classAttribute: isModule ? `:class="$style${member}"` : `class="${cssClass}"`,
    styleAttribute: isModule ? 'module' : 'scoped',
    classLibrary: conventions.classLibrary,
    title: titleOf(name),
    titleTag: kind === 'page' ? 'h1' : 'p',
    api: conventions.api,
    typescript: isTypeScript(chosen, conventions),
    projectHasTypeScript: conventions.packages.has('@vue/cli-plugin-typescript'),
    scriptFirst: conventions.scriptFirst,
    blockIndent: conventions.indentsBlocks ? '  ' : '',
    styleRequest: locations.style && `./${path.basename(locations.style)}`,
    runner: runnerOf(conventions) ?? 'jest',
    silencedRules: rulesToSilence(chosen, locations, conventions, table.settings.projectDir),
    needsJsxSource: type === 'tsx' && needsJsxSource(table),
  }
}

/**
 * The name is the user's choice, so Vue CLI's lint presets must not fail on it. Naming a rule that
 * does not exist would fail too.
 */
function rulesToSilence(
  { name, type }: ScaffoldChoices,
  { component }: Locations,
  { api, packages, classLibrary }: Conventions,
  projectDir: string,
): string[] {
  const hasRules = (major: number): boolean =>
    packages.has('eslint-plugin-vue') && Boolean(isAtLeast(projectDir, 'eslint-plugin-vue', major))
  // With no `name` option, the rule looks at the name of the file.
  const lintedName =
    type === 'sfc' && (api === 'setup' || classLibrary)
      ? path.parse(component).name
      : name.identifier
  return [
    ...(hasRules(8) && !toKebab(lintedName).includes('-')
      ? ['vue/multi-word-component-names']
      : []),
    ...(hasRules(9) && reservedMeaningOf(name) ? ['vue/no-reserved-component-names'] : []),
  ]
}

/** Vue 3.4 stopped declaring the global JSX types. */
function needsJsxSource({ rootDir, settings }: AliasTable): boolean {
  if (!isAtLeast(settings.projectDir, 'vue', 3, 4)) return false
  const config = unlessThrown(AutoAliasError, () => findEditorConfig(settings, rootDir))
  return config?.effective('compilerOptions', 'jsxImportSource')?.value !== 'vue'
}

import path from 'node:path'
import type { AliasTable } from '../../aliases/alias'
import { programCommand } from '../../base/command-names'
import { isAtLeast } from '../../base/manifest'
import type { Dialect } from '../../project/dialect'
import type { ParsedRequest } from '../../project/lookup/specifier'
import { isScript } from '../../syntax/find/in-file'

export const VITE: Dialect = {
  name: 'Vite',
  followsUrls: true,
  expandsPatterns: true,
  servesProject: true,
  picksByGlob: true,
  wording: { context: 'computed path', entryAdvice: 'Name it in the input of the build.' },
  explainOtherDialect: explainWebpackSpecifier,
}

export function isVite({ dialect }: { dialect?: Dialect }): boolean {
  return dialect?.name === VITE.name
}

function explainWebpackSpecifier(
  table: AliasTable,
  { address, specifier, kind }: ParsedRequest,
): string | undefined {
  const { fsPath } = address
  if (!fsPath) return undefined
  const cure = `"${programCommand('rewrite --portable')}" changes that.`
  if (specifier.hasTilde && kind !== 'attribute' && address.form !== 'folder')
    return `Vite does not accept ~ in a style. ${cure}`
  const lacksVue = [`${fsPath}.vue`, path.join(fsPath, 'index.vue')].some(file =>
    table.disk.isFile(file),
  )
  return lacksVue && kind === 'module' ? `Vite does not add .vue. ${cure}` : undefined
}

/**
 * The missing files that Vite tolerates. It leaves a URL to run time unless that is a script's, and
 * treats a missing folder as empty. Before version 8 it follows no `require`.
 */
export function toleratedMissingIn(projectDir: string): Dialect['toleratesMissing'] {
  const hasRolldown = isAtLeast(projectDir, 'vite', 8)
  return ({ kind, syntax, text, isOptional, optionalBecause, isLazy, isIgnoredByVite }) => {
    if (isIgnoredByVite && hasRolldown) return true
    // A `try` excuses a `require`, but not an `import()`.
    if (isOptional) return !(optionalBecause === 'try' && isLazy)
    if (kind === 'url') return !isScript(text)
    return kind === 'style-url' || kind === 'folder' || (syntax === 'require' && !hasRolldown)
  }
}

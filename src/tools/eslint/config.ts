import { findPackage, packagesOf, readManifest } from '../../base/manifest'
import { entriesOf } from '../../base/paths'

/** Which kind of ESLint config the project's own folder has. */
export function configStyleOf(projectDir: string): 'flat' | 'eslintrc' | undefined {
  const has = (start: string): boolean =>
    entriesOf(projectDir).some(({ name }) => name.startsWith(start))
  if (has('eslint.config.')) return 'flat'
  return has('.eslintrc') || readManifest(projectDir).eslintConfig ? 'eslintrc' : undefined
}

export function hasEslint(projectDir: string): boolean {
  // In a workspace, the config may lie further up.
  const isWanted = configStyleOf(projectDir) || packagesOf(projectDir).includes('eslint')
  return Boolean(isWanted) && findPackage(projectDir, 'eslint') !== undefined
}

import { resolveImport } from './tools/eslint/resolver'

// The resolver for `import/resolver` in the settings of an ESLint config.

export const interfaceVersion = 2

export function resolve(request: string, file: string): { found: boolean; path?: string | null } {
  return resolveImport(request, file)
}

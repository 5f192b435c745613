import { createRequire } from 'node:module'
import path from 'node:path'
import { findPackage } from '../../base/manifest'

/** Prettier 1 and 2 answer at once and 3 with promises, so each answer is awaited. */
interface Prettier {
  getFileInfo(
    file: string,
    options: { ignorePath: string },
  ): Promise<{ ignored: boolean; inferredParser: string | null }>
  resolveConfig(file: string, options: { editorconfig: boolean }): Promise<object | null>
  format(text: string, options: object): string | Promise<string>
}

/** Being installed is not enough: vue-loader 15 brings one into every app. */
export function usesPrettier(packages: Set<string>): boolean {
  return packages.has('prettier') || packages.has('@vue/eslint-config-prettier')
}

/** The text as the project's own Prettier and config would have it. */
export async function formatWithPrettier(
  projectDir: string,
  file: string,
  text: string,
): Promise<string> {
  if (!findPackage(projectDir, 'prettier')) return text
  const prettier = createRequire(path.join(projectDir, 'package.json'))('prettier') as Prettier
  const { ignored, inferredParser } = await prettier.getFileInfo(file, {
    ignorePath: path.join(projectDir, '.prettierignore'),
  })
  if (ignored || !inferredParser) return text
  return prettier.format(text, {
    ...(await prettier.resolveConfig(file, { editorconfig: true })),
    filepath: file,
  })
}

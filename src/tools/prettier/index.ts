import { createRequire } from 'node:module'
import path from 'node:path'
import { findPackage } from '../../base/manifest'
import type { Tool } from '../../project/tool'

/**
 * A file that was as the project's Prettier has it stays so, though a shorter import may now fit on
 * one line. Any other file is not formatted.
 */
export const prettier: Tool = {
  async format({ host, packages }, { file, before, after }, fsPath) {
    if (!usesPrettier(packages)) return after
    const format = (name: string, text: string): Promise<string> =>
      // What Prettier cannot format today, it cannot object to afterwards.
      formatWithPrettier(host.projectDir, name, text).catch(() => text)
    // The blank lines tell a file that is in order from one that Prettier passes over.
    const wasFormatted = (await format(file, `${before}\n\n`)) === before
    return wasFormatted ? format(fsPath, after) : after
  },
}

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

import { createRequire } from 'node:module'
import path from 'node:path'
import { findPackage } from '../../base/manifest'
import type { Tool } from '../../project/tool'

/**
 * A file that matched the project's Prettier is formatted again, since a shorter import may now fit
 * on one line. Any other file is not formatted.
 */
export const prettier: Tool = {
  // Being installed is not enough: vue-loader 15 brings Prettier into every app.
  enablers: ['prettier', '@vue/eslint-config-prettier'],
  ignoreFile: '.prettierignore',
  filterLists: /^\.?prettier/i,
  lintProgram: 'prettier',
  async format(host, { file, before, after }, fsPath) {
    const format = (name: string, text: string): Promise<string> =>
      // If Prettier cannot format the file today, it cannot object to it afterwards.
      formatWithPrettier(host.projectDir, name, text).catch(() => text)
    // The added blank lines tell a formatted file from one that Prettier ignores.
    const wasFormatted = (await format(file, `${before}\n\n`)) === before
    return wasFormatted ? format(fsPath, after) : after
  },
}

/** Prettier 1 and 2 are synchronous and 3 returns promises, so each result is awaited. */
interface Prettier {
  getFileInfo(
    file: string,
    options: { ignorePath: string },
  ): Promise<{ ignored: boolean; inferredParser: string | null }>
  resolveConfig(file: string, options: { editorconfig: boolean }): Promise<object | null>
  format(text: string, options: object): string | Promise<string>
}

/** Formats text with the project's own Prettier and config. */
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

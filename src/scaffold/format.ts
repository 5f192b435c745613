import type { Settings } from '../aliases/alias'
import { decode } from '../base/encoding'
import { messageOf } from '../base/errors'
import { relativePath } from '../base/paths'
import type { ProjectEnv } from '../base/shell'
import { textsAfter, type FileChange } from '../base/text-file'
import { hasEnabler } from '../project/tool-data'
import { eolOf, withEol } from '../syntax/layout'
import { configStyleOf, hasEslint } from '../tools/eslint/config'
import { isMissingConfig, Linter } from '../tools/eslint/linter'
import { formatWithPrettier, prettier } from '../tools/prettier/index'
import { addedLines, formatAddedLines } from './added-lines'

type Formatter = (file: string, text: string) => Promise<string>

export interface FormattedCode {
  changes: FileChange[]
  /** Lint problems that remain in the new code, and formatters that failed. */
  warnings: string[]
}

/**
 * Formats new files, and the lines added to others, with the project's Prettier and then its ESLint
 * fixes. `beside` holds the command's other changes, which ESLint's resolvers may read.
 */
export async function formatNewCode(
  created: FileChange[],
  edited: FileChange[],
  beside: FileChange[],
  projectEnv: ProjectEnv,
  packages: Set<string>,
  aliases: Settings,
): Promise<FormattedCode> {
  const { projectDir } = projectEnv
  const view = {
    plan: { created: created.map(({ path }) => path) },
    texts: textsAfter([...created, ...beside]),
    aliases,
  }
  const linter = hasEslint(projectDir) ? new Linter(projectEnv, view) : undefined
  const warnings = new Set<string>()
  const isLinted = (file: string): boolean => /\.([cm]?[jt]sx?|vue)$/.test(file)

  /** A tool that fails leaves the code as we wrote it. */
  const orAsItIs =
    (tool: string, format: Formatter): Formatter =>
    (file, text) =>
      format(file, text).catch(error => {
        if (configStyleOf(projectDir) || !isMissingConfig(error))
          warnings.add(
            `${tool} fails, so the new code did not pass through it: ${messageOf(error).split('\n')[0]}`,
          )
        return text
      })
  const formatters: Formatter[] = []
  if (hasEnabler(prettier, packages))
    formatters.push(
      orAsItIs('Prettier', (file, text) => formatWithPrettier(projectDir, file, text)),
    )
  if (linter)
    formatters.push(
      orAsItIs('ESLint', async (file, text) =>
        isLinted(file) ? (await linter.lint({ file, text, fix: {} })).text : text,
      ),
    )

  const formatOne = async (change: FileChange): Promise<FileChange> => {
    const { text: planned, encode } = decode(change.after as Buffer)
    const original =
      edited.includes(change) && change.before ? decode(change.before).text : undefined
    let text = planned
    for (const format of formatters) {
      text =
        original === undefined
          ? await format(change.path, text)
          : await formatEdit(format, change.path, original, text)
    }
    const result = isLinted(change.path)
      ? await linter?.lint({ file: change.path, text }).catch(() => undefined)
      : undefined
    const ours = addedLines(original ?? '', text)
    for (const { line, message, rule } of result?.problems ?? []) {
      if (ours.has(line))
        warnings.add(`${relativePath(projectDir, change.path)}:${line}  ${message} (${rule})`)
    }
    return { ...change, after: encode(text) }
  }

  try {
    const changes: FileChange[] = []
    for (const change of [...created, ...edited]) changes.push(await formatOne(change))
    return { changes, warnings: [...warnings] }
  } finally {
    linter?.stop()
  }
}

async function formatEdit(
  format: Formatter,
  file: string,
  original: string,
  edited: string,
): Promise<string> {
  const formatKeepingEol = async (text: string): Promise<string> =>
    withEol(await format(file, text), eolOf(original))
  const formatted = await formatKeepingEol(edited)
  // If the file was already formatted, every change of the formatter follows from our edit.
  return (await formatKeepingEol(original)) === original
    ? formatted
    : formatAddedLines(original, edited, formatted)
}

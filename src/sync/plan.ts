import path from 'node:path'
import type { AliasTable } from '../aliases/types'
import { UnsafeEdit } from '../base/errors'
import { isAtLeast } from '../base/manifest'
import { compareText, isFolder, relativePath, relativeRequest } from '../base/paths'
import { removeJsonValue, setJsonValue } from '../edit/json'
import { eolOf, withEol } from '../edit/layout'
import type { FileChange } from '../edit/text-file'
import { coverageOf } from './coverage'
import { declareComponents, FALLBACK_KEY } from './declarations'
import { findDisagreements } from './disagreements'
import { findEditorConfig } from './find-config'
import { isSameContent, printGeneratedFile } from './generated-file'
import { newJsConfig } from './new-config'
import { entriesForTable, readEntries } from './path-entries'
import type { PathEntries } from './path-entries'
import { readRecord } from './record'
import { withFileName } from './tsconfig'
import type { TsConfig } from './tsconfig'

const PATHS = ['compilerOptions', 'paths']

export interface SyncPlan {
  changes: FileChange[]
  /** Where the editor would still differ from webpack, which only the user can mend. */
  disagreements: string[]
}

/**
 * What brings the editor's files in line with the table. Without `create`, a project with no config
 * needs nothing.
 */
export function planSync(table: AliasTable, { create }: { create: boolean }): SyncPlan {
  const { projectDir } = table.settings
  const config =
    findEditorConfig(projectDir, table.rootDir) ?? (create ? newJsConfig(table) : undefined)
  if (!config || !isFolder(table.rootDir)) return { changes: [], disagreements: [] }

  const present = readEntries(config, { value: config.own(...PATHS), folder: config.folder })
  const { generated, moved, ownership } = readRecord(table, config, present)
  const owned = new Set(ownership?.keys)
  const mirrorsBase = config.own(...PATHS) === undefined || Boolean(ownership?.mirrorsBase)

  const own = new Map([...present].filter(([key]) => !owned.has(key)))
  const inherited: PathEntries = mirrorsBase
    ? readEntries(config, config.inherited(...PATHS))
    : new Map()
  const wanted = new Map([...entriesForTable(table), ...inherited].filter(([key]) => !own.has(key)))
  const declarations = declareComponents(table, new Map([...wanted, ...own]), config)
  const fallbackStart = FALLBACK_KEY.slice(0, -1)
  const needsFallback = declarations.some(({ from }) => from?.startsWith(fallbackStart))
  if (needsFallback && !own.has(FALLBACK_KEY))
    wanted.set(FALLBACK_KEY, [path.join(projectDir, '*')])

  const keys = [...wanted.keys()].sort(compareText)
  const content = printGeneratedFile({ config: config.name, keys, mirrorsBase }, declarations)
  // The record of our keys goes first: a sync that runs beside this one must never take them for
  // the user's.
  const changes: FileChange[] = []
  if (!isSameContent(generated.text, content)) {
    changes.push(...generated.changeTo(withEol(content, eolOf(generated.text))))
  }
  const edit = (): string => editPaths(config, present, owned, wanted, projectDir)
  changes.push(...config.file.changeTo(withFileName(config.file.path, projectDir, edit)))
  if (moved) changes.push({ path: moved.path, before: moved.bytes })

  const disagreements = findDisagreements(table, new Map([...inherited, ...own]), config.name)
  if (declarations.length > 0 && !coverageOf(config).includes(generated.path)) {
    disagreements.push(
      `${config.name} leaves out ${relativePath(projectDir, generated.path)}, ` +
        'so component aliases have no types. Add that file to its "include".',
    )
  }
  return { changes, disagreements }
}

function editPaths(
  config: TsConfig,
  present: PathEntries,
  owned: Set<string>,
  wanted: PathEntries,
  projectDir: string,
): string {
  const { baseUrl } = config
  if (
    !baseUrl &&
    !config.isJsConfig &&
    wanted.size > 0 &&
    isAtLeast(projectDir, 'typescript', 4, 1) === false
  ) {
    throw new UnsafeEdit(
      'TypeScript before 4.1 takes no "paths" without "baseUrl", so add "baseUrl": "." to its compilerOptions',
    )
  }
  const spell = (target: string): string =>
    baseUrl ? relativePath(baseUrl, target) : relativeRequest(config.folder, target)
  let { text } = config
  for (const [key, targets] of [...wanted].sort(([a], [b]) => compareText(a, b))) {
    if (present.get(key)?.join('\0') === targets.join('\0')) continue
    text = setJsonValue(
      text,
      [...PATHS, key],
      targets.map(spell),
      other => wanted.has(other) && other > key,
    )
  }
  for (const key of owned) if (!wanted.has(key)) text = removeJsonValue(text, [...PATHS, key])
  return text
}

import path from 'node:path'
import type { AliasTable } from '../aliases/types'
import { UnsafeEdit } from '../base/errors'
import { findProjectDir, isAtLeast } from '../base/manifest'
import { compareText, isFile, isFolder, relativePath, relativeRequest } from '../base/paths'
import { removeJsonValue, setJsonValue } from '../edit/json'
import { eolOf, withEol } from '../edit/layout'
import { readTextFile } from '../edit/text-file'
import type { FileChange, TextFile } from '../edit/text-file'
import { coverageOf } from './coverage'
import { declareComponents, FALLBACK_KEY } from './declarations'
import { findDisagreements } from './disagreements'
import { findEditorConfig } from './find-config'
import {
  GENERATED_FILE,
  isGeneratedFile,
  isSameContent,
  printGeneratedFile,
  readOwnership,
} from './generated-file'
import type { Ownership } from './generated-file'
import { newJsConfig } from './new-config'
import { entriesForTable, readEntries } from './path-entries'
import type { PathEntries } from './path-entries'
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
  const generatedPath = path.join(table.rootDir, GENERATED_FILE)
  const generated = withFileName(generatedPath, projectDir, () => readTextFile(generatedPath))
  const previous = generated.exists ? generated : findMovedGeneratedFile(present, projectDir)
  const recorded =
    previous && withFileName(previous.path, projectDir, () => readOwnership(previous.text))
  const ownership = recorded && recordsConfig(recorded, config, projectDir) ? recorded : undefined
  const owned = new Set(ownership?.keys)
  const mirrorsBase = config.own(...PATHS) === undefined || Boolean(ownership?.mirrorsBase)

  const own = new Map([...present].filter(([key]) => !owned.has(key)))
  const inherited: PathEntries = mirrorsBase
    ? readEntries(config, config.inherited(...PATHS))
    : new Map()
  const wanted = new Map([...entriesForTable(table), ...inherited].filter(([key]) => !own.has(key)))
  const declarations = declareComponents(table, new Map([...wanted, ...own]), config)
  if (
    !own.has(FALLBACK_KEY) &&
    declarations.some(({ from }) => from?.startsWith(FALLBACK_KEY.slice(0, -1)))
  ) {
    wanted.set(FALLBACK_KEY, [path.join(projectDir, '*')])
  }

  const keys = [...wanted.keys()].sort(compareText)
  const content = printGeneratedFile({ config: config.name, keys, mirrorsBase }, declarations)
  const isUnseen = declarations.length > 0 && !coverageOf(config).includes(generatedPath)
  return {
    // The record of our keys goes first: a sync that runs beside this one must never take them for
    // the user's.
    changes: [
      ...(isSameContent(generated.text, content)
        ? []
        : generated.changeTo(withEol(content, eolOf(generated.text)))),
      ...config.file.changeTo(
        withFileName(config.file.path, projectDir, () =>
          editPaths(config, present, owned, wanted, projectDir),
        ),
      ),
      ...(previous && previous !== generated
        ? [{ path: previous.path, before: previous.bytes }]
        : []),
    ],
    disagreements: [
      ...findDisagreements(table, new Map([...inherited, ...own]), config.name),
      ...(isUnseen
        ? [
            `${config.name} leaves out ${relativePath(projectDir, generatedPath)}, so component aliases have no types. Add that file to its "include".`,
          ]
        : []),
    ],
  }
}

/** A jsconfig.json that was renamed to tsconfig.json still holds our keys. */
function recordsConfig(recorded: Ownership, config: TsConfig, projectDir: string): boolean {
  return recorded.config === config.name || !isFile(path.join(projectDir, recorded.config))
}

/**
 * After `root` has changed, the old entries still lead to the old root, and to the record of them.
 */
function findMovedGeneratedFile(present: PathEntries, projectDir: string): TextFile | undefined {
  const candidates = new Set(
    [...present.values()].flat().map(target => path.join(path.dirname(target), GENERATED_FILE)),
  )
  return (
    [...candidates]
      // A neighbour in a workspace has such a file too.
      .filter(file => isFile(file) && findProjectDir(path.dirname(file)) === projectDir)
      .map(readTextFile)
      .find(({ text }) => isGeneratedFile(text))
  )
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

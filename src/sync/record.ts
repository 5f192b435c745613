import path from 'node:path'
import type { AliasTable } from '../aliases/types'
import { findProjectDir } from '../base/manifest'
import { isFile } from '../base/paths'
import { readTextFile } from '../edit/text-file'
import type { TextFile } from '../edit/text-file'
import { GENERATED_FILE, isGeneratedFile, readOwnership } from './generated-file'
import type { Ownership } from './generated-file'
import type { PathEntries } from './path-entries'
import { withFileName } from './tsconfig'
import type { TsConfig } from './tsconfig'

export interface StoredRecord {
  /** The generated file under today's root. It may not exist yet. */
  generated: TextFile
  /** The generated file under an earlier root. */
  moved?: TextFile
  /** Missing where no record speaks of this config. */
  ownership?: Ownership
}

/** Reads what an earlier sync noted of the keys that it added to the config. */
export function readRecord(
  table: AliasTable,
  config: TsConfig,
  present: PathEntries,
): StoredRecord {
  const { projectDir } = table.settings
  const generatedPath = path.join(table.rootDir, GENERATED_FILE)
  const generated = withFileName(generatedPath, projectDir, () => readTextFile(generatedPath))
  const moved = generated.exists ? undefined : findMovedGeneratedFile(present, projectDir)
  const previous = generated.exists ? generated : moved
  if (!previous) return { generated }
  const recorded = withFileName(previous.path, projectDir, () => readOwnership(previous.text))
  const ownership = recordsConfig(recorded, config, projectDir) ? recorded : undefined
  return { generated, moved, ownership }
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

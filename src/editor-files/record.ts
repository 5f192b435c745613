import path from 'node:path'
import type { AliasTable } from '../aliases/alias'
import { isFile } from '../base/paths'
import { readTextFile, type TextFile } from '../base/text-file'
import { findPackageDir } from '../base/workspace'
import {
  GENERATED_FILE,
  isGeneratedFile,
  readGeneratedFile,
  type GeneratedFile,
  type Ownership,
} from './generated-file'
import { ownEntries } from './path-entries'
import { withFileName, type TsConfig } from './tsconfig'

export interface StoredRecord {
  /** The generated file under the current root. It may not exist yet. */
  generated: TextFile
  /** The generated file under an earlier root. */
  moved?: TextFile
  /** The content of whichever of the two exists. */
  stored?: GeneratedFile
}

/** Reads an earlier sync's record of the keys that it added to these configs. */
export function readRecord(table: AliasTable, configs: TsConfig[]): StoredRecord {
  const { projectDir } = table.settings
  const generatedPath = path.join(table.rootDir, GENERATED_FILE)
  const generated = withFileName(generatedPath, table.settings, () => readTextFile(generatedPath))
  const moved = generated.exists ? undefined : findMovedGeneratedFile(configs, projectDir)
  const previous = generated.exists ? generated : moved
  const stored =
    previous && withFileName(previous.path, table.settings, () => readGeneratedFile(previous.text))
  return { generated, moved, stored }
}

/** A jsconfig.json that was renamed to tsconfig.json still holds our keys. */
export function ownershipOf(
  { stored }: StoredRecord,
  config: TsConfig,
  isFirst: boolean,
  projectDir: string,
): Ownership | undefined {
  const all = stored?.ownerships ?? []
  const wasRenamed = isFirst && all[0] && !isFile(path.join(projectDir, all[0].config))
  return (
    all.find(ownership => ownership.config === config.name) ?? (wasRenamed ? all[0] : undefined)
  )
}

/**
 * After `root` has changed, the old entries still lead to the old root, and so to the old generated
 * file.
 */
function findMovedGeneratedFile(configs: TsConfig[], projectDir: string): TextFile | undefined {
  const targets = configs.flatMap(config => [...ownEntries(config).values()].flat())
  const candidates = new Set(targets.map(target => path.join(path.dirname(target), GENERATED_FILE)))
  // A neighbour in a workspace has such a file too.
  const ours = [...candidates].filter(
    file => isFile(file) && findPackageDir(path.dirname(file)) === projectDir,
  )
  return ours.map(readTextFile).find(({ text }) => isGeneratedFile(text))
}

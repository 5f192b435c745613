import path from 'node:path'
import type { Disk } from '../../base/disk'
import { AutoAliasError, unlessThrown } from '../../base/errors'
import { readManifest } from '../../base/manifest'
import { entriesOf, isBelow } from '../../base/paths'
import { isTsConfig, TsConfig, type ConfigEntry } from '../../editor-files/tsconfig'
import { readArguments, valueOf } from '../../syntax/shell/arguments'
import { scriptCommands } from '../../syntax/shell/commands'

/** tsc writes one file in `outDir` for each source in `rootDir`. */
export interface CompilerOutput {
  outDir: string
  rootDir: string
}

/** Undefined for a package that tsc does not build. */
export function compilerOutputOf(projectDir: string): CompilerOutput | undefined {
  const building = scriptCommands(readManifest(projectDir)).filter(
    ({ script }) => script === 'build',
  )
  const call = building.find(
    ({ program, args }) => program === 'tsc' && !/--(noEmit|emitDeclarationOnly)/.test(args.join()),
  )
  if (building.length > 0 && !call) return undefined
  const flags = readArguments(call?.args ?? [], { takesValue: flag => flag.endsWith('Dir') })

  for (const { name } of entriesOf(projectDir).filter(entry => isTsConfig(entry.name))) {
    const config = unlessThrown(AutoAliasError, () =>
      TsConfig.read(path.join(projectDir, name), { projectDir }),
    )
    const option = (key: string): ConfigEntry | undefined => {
      const value = valueOf(flags, `--${key}`)
      return value ? { value, folder: projectDir } : config?.effective('compilerOptions', key)
    }
    const [outDir, rootDir = path.join(projectDir, 'src')] = ['outDir', 'rootDir']
      .map(option)
      .map(found => found && config?.locate(String(found.value), found.folder))
    if (outDir && !option('noEmit')?.value && !option('emitDeclarationOnly')?.value)
      return { outDir, rootDir }
  }
  return undefined
}

/** The source of a file that tsc writes. The output need not exist yet. */
export function sourceOfOutput(
  { outDir, rootDir }: CompilerOutput,
  built: string,
  disk: Disk,
): string | undefined {
  if (!isBelow(outDir, built)) return undefined
  const stem = rootDir + built.slice(outDir.length).replace(/\.(d\.[cm]?ts|[cm]?js)$/, '')
  return ['.ts', '.tsx', '.mts', '.cts', '.js', '']
    .map(ending => stem + ending)
    .find(file => disk.isFile(file))
}

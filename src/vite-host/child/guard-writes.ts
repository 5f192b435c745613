import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import path from 'node:path'

/** Vite writes the bundled config to such a file, and imports that. */
const BUNDLED_CONFIG = /\.timestamp-[\w-]+\.mjs$/

/**
 * Plugins write files as they start, such as components.d.ts. The writes to the files that `drops`
 * picks are passed over. `editConfig` gets the code of the config before it runs.
 */
export function guardWrites(
  drops: (file: string) => boolean,
  editConfig = (code: string) => code,
): void {
  const isDropped = (file: unknown): boolean =>
    typeof file === 'string' && !BUNDLED_CONFIG.test(file) && drops(path.resolve(file))
  const { writeFile, writeFileSync } = fs
  const writePromised = fs.promises.writeFile

  fs.writeFileSync = (file, ...rest) => (isDropped(file) ? undefined : writeFileSync(file, ...rest))
  fs.writeFile = ((...args: Parameters<typeof writeFile>) => {
    const done = args[args.length - 1] as (error: null) => void
    return isDropped(args[0]) ? done(null) : writeFile(...args)
  }) as typeof writeFile
  fs.promises.writeFile = async (file, content, options) => {
    if (isDropped(file)) return
    const isConfig = BUNDLED_CONFIG.test(String(file))
    return writePromised(file, isConfig ? editConfig(String(content)) : content, options)
  }
  syncBuiltinESMExports()
}

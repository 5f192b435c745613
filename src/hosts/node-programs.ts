import path from 'node:path'
import { readAnyText } from '../base/any-text'
import { findPackage, packagesOf, readManifest } from '../base/manifest'
import { isFile } from '../base/paths'
import { valueAt } from '../base/records'
import type { ScriptCommand } from '../syntax/shell/commands'

/** Programs whose package has another name, and which a project may have without declaring them. */
const PACKAGES = new Map([
  ['tsc', 'typescript'],
  ['vue-cli-service', '@vue/cli-service'],
])
/** Programs that run the scripts of other packages from native code, bypassing the guard. */
const RUNS_OTHER_PACKAGES = /^(turbo|nx|lerna)$/

/** The arguments that make Node run this command. Undefined if its program is not a Node script. */
export function findNodeArguments(
  projectDir: string,
  { program, written, args, folder }: ScriptCommand,
): string[] | undefined {
  if (/(^|[\\/])node(\.exe)?$/.test(program)) return args
  if (RUNS_OTHER_PACKAGES.test(program)) return undefined
  const byPath = /[\\/]/.test(written) ? path.resolve(projectDir, folder, written) : undefined
  // A file in .bin may be a shell shim. Any other path is the program itself.
  const isShim = byPath === undefined || path.basename(path.dirname(byPath)) === '.bin'
  const script = byPath && (!isShim || isNodeScript(byPath)) ? byPath : findBin(projectDir, program)
  return script && isNodeScript(script) ? [script, ...args] : undefined
}

function findBin(projectDir: string, program: string): string | undefined {
  if (!/^\w[\w.-]*$/.test(program)) return undefined
  for (const name of [PACKAGES.get(program) ?? program, ...packagesOf(projectDir)]) {
    const folder = findPackage(projectDir, name)
    const bin = folder && readManifest(folder).bin
    const isOnlyBin = typeof bin === 'string' && path.posix.basename(name) === program
    const script = isOnlyBin ? bin : valueAt(bin, [program])
    if (folder && typeof script === 'string') return path.join(folder, script)
  }
  return undefined
}

function isNodeScript(file: string): boolean {
  return /\.[cm]?js$/.test(file) ? isFile(file) : /^#!.*\bnode\b/.test(readAnyText(file).text)
}

import path from 'node:path'
import { readAnyText } from '../base/any-text'
import { findPackage, packagesOf, readManifest } from '../base/manifest'
import { isFile } from '../base/paths'
import { valueAt } from '../base/records'
import type { ScriptCommand } from '../syntax/shell/commands'

/** Programs whose package has another name, and which a project may have without declaring it. */
const PACKAGES = new Map([
  ['tsc', 'typescript'],
  ['vue-cli-service', '@vue/cli-service'],
])
/** These run the scripts of other packages from native code, past the guard. */
const RUNS_OTHER_PACKAGES = /^(turbo|nx|lerna)$/

/** What to start Node with for this command. Undefined where its program is no script of Node's. */
export function findNodeArguments(
  projectDir: string,
  { program, written, args, folder }: ScriptCommand,
): string[] | undefined {
  if (/(^|[\\/])node(\.exe)?$/.test(program)) return args
  if (RUNS_OTHER_PACKAGES.test(program)) return undefined
  const byPath = /[\\/]/.test(written) ? path.resolve(projectDir, folder, written) : undefined
  // What lies in .bin may be a shim for a shell. Any other path is the program itself.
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

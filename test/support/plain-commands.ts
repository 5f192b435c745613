import { reportFailure } from '../../src/base/errors'
import { runCommand } from '../../src/commands/run'
import { tempFolder } from './folder'
import type { Files, Folder } from './folder'
import { asProcess } from './in-process'
import { ok } from './process'
import { plainProjectIn } from './plain-project'

/** An app for `plainAlias`, which declares these packages. */
export function plainApp(files: Files, packages: string[] = [], manifest = {}) {
  const devDependencies = Object.fromEntries(packages.map(name => [name, '*']))
  return tempFolder({ 'package.json': { devDependencies, ...manifest }, ...files })
}

/** Runs a command from the source, in this process, with the config of `plainProject`. */
export function plainAlias(app: Folder, name: string, ...args: string[]) {
  return asProcess(app, [name, ...args], async () => {
    const { host, build } = plainProjectIn(app)
    const given = { ...host, loadBuild: async () => build }
    await runCommand(given, name, args, async () => given).catch(reportFailure)
  })
}

export async function unusedIn(app: Folder): Promise<string[]> {
  const { stdout, output } = await plainAlias(app, 'unused', '--json')
  if (!stdout) throw new Error(output)
  return JSON.parse(stdout).unused
}

/** The number of imports that `rewrite` changes. */
export async function rewrittenIn(app: Folder, ...flags: string[]) {
  const output = await ok(plainAlias(app, 'rewrite', ...flags))
  return Number(/Rewrote (\d+)/.exec(output)![1])
}

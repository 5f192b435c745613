import path from 'node:path'
import type { AliasTable } from '../../aliases/alias'
import { listFiles } from '../../base/list-files'
import type { ProjectEnv } from '../../base/shell'
import { hasEslint } from './config'
import { Linter } from './linter'
import { ignoreLintFailure, tryResolver } from './resolver-setting'

const SCRIPTS = ['js', 'jsx', 'mjs', 'ts', 'tsx']

/** The setting to add, if the project's ESLint reports an aliased import for lack of it. */
export async function adviseOnResolver(
  projectEnv: ProjectEnv,
  packageName: string,
  table: AliasTable,
): Promise<string | undefined> {
  if (!hasEslint(projectEnv.projectDir)) return undefined
  // A typed parser refuses a file that does not exist, so the probe takes the name of one that does.
  const [script = 'main.js'] = listFiles(table.rootDir, SCRIPTS, ['**/*.d.ts'])
  const job = { file: path.join(table.rootDir, script), text: probeOf(table) }
  const linter = new Linter(projectEnv, { plan: {}, texts: new Map(), aliases: table.settings })
  try {
    const result = await linter.lint(job).catch(ignoreLintFailure)
    return (await tryResolver(linter, packageName, job, result?.problems ?? []))?.advice
  } finally {
    linter.stop()
  }
}

/**
 * Imports one alias of each kind: a resolver that reads `paths` knows the folders, but not the
 * components.
 */
function probeOf(table: AliasTable): string {
  const [byFolder] = [...table.folders.aliases.values()].flatMap(({ name, path: folder }) =>
    listFiles(folder, [...SCRIPTS, 'vue']).map(file => `${name}/${file}`),
  )
  const [byComponent] = table.components().aliases.keys()
  return [byFolder, byComponent]
    .map(request => (request ? `import ${JSON.stringify(request)}\n` : ''))
    .join('')
}

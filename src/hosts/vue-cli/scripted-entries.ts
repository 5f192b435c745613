import path from 'node:path'
import { loadFastGlob } from '../../base/globs'
import { readManifest } from '../../base/manifest'
import { isFile } from '../../base/paths'
import type { ScriptedEntries } from '../../project/host'
import { isComputed } from '../../syntax/shell/arguments'
import { readServiceArguments } from './arguments'
import { scriptedRuns, type ScriptedRun } from './modes'

/**
 * The entries that scripts give, as in `vue-cli-service build --target lib src/lib.js`. A library
 * with no entry starts at App.vue.
 */
export function scriptedEntriesOf(projectDir: string): ScriptedEntries {
  const runs = scriptedRuns(readManifest(projectDir))
  const builds = runs.filter(({ command }) => command === 'build')
  const serves = runs.filter(({ command }) => command === 'serve')
  // A library often keeps a `serve` script that has nothing to serve.
  const deciding = builds.length > 0 ? builds : serves
  return {
    entries: [...builds, ...serves].flatMap(run => filesOf(run, projectDir)),
    replacesConfig: deciding.length > 0 && deciding.every(run => entryOf(run) || buildsNoApp(run)),
  }
}

function filesOf(run: ScriptedRun, projectDir: string): string[] {
  const entry = entryOf(run)
  if (!entry)
    return buildsNoApp(run) ? [path.join(projectDir, 'src', 'App.vue')].filter(isFile) : []
  if (isComputed(entry)) return []
  // A build of web components takes several entries.
  const names = entry.includes('*')
    ? loadFastGlob().sync(entry, { cwd: projectDir })
    : entry.split(',')
  return names.map(name => path.resolve(projectDir, name))
}

function entryOf({ args }: ScriptedRun): string | undefined {
  return readServiceArguments(args).positionals.find(word => /[./]/.test(word))
}

function buildsNoApp({ args }: ScriptedRun): boolean {
  return /--target[ =](?!app)/.test(args.join(' '))
}

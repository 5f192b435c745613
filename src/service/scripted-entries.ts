import path from 'node:path'
import { readManifest } from '../base/manifest'
import type { ScriptedEntries } from '../host/types'
import { scriptedRuns } from './modes'

/** `vue-cli-service build --target lib src/lib.js`. A library with no entry starts at App.vue. */
export function scriptedEntriesOf(projectDir: string): ScriptedEntries {
  const runs = scriptedRuns(readManifest(projectDir)).filter(
    ({ command }) => command === 'build' || command === 'serve',
  )
  const named = runs.flatMap(({ args }) => entryIn(args) ?? [])
  // A glob is for the command to expand, and a variable for the shell.
  const entries = named
    .filter(entry => !/[*$%]/.test(entry))
    .map(entry => path.resolve(projectDir, entry))
  const hasOtherTarget = runs.some(({ args }) => /--target[ =](?!app)/.test(args.join(' ')))
  return { entries, replacesConfig: named.length > 0 || hasOtherTarget }
}

function entryIn(args: string[]): string | undefined {
  const isValue = (index: number): boolean =>
    /^--(name|filename|dest|mode)$/.test(args[index - 1] ?? '')
  return args.find((word, index) => /^[^-].*\.(vue|[cm]?[jt]sx?)$/.test(word) && !isValue(index))
}

import path from 'node:path'
import { readManifest } from '../../base/manifest'
import { isFolder } from '../../base/paths'
import { findViteConfig } from '../../hosts/vite/config-file'
import { fixedValueOf, isComputed, readArguments } from '../../syntax/shell/arguments'
import { scriptCommands } from '../../syntax/shell/commands'

/** One way in which the scripts start Vitest. */
export interface VitestRun {
  script?: string
  folder: string
  options: Record<string, string>
  /** Vitest runs only the specs whose paths contain one of these. */
  filters: string[]
}

const OPTIONS = {
  config: ['--config', '-c'],
  root: ['--root', '-r'],
  dir: ['--dir'],
  workspace: ['--workspace'],
  mode: ['--mode'],
}
const SWITCH =
  /^(-[uw]|--(run|watch|ui|update|coverage|globals|dom|silent|typecheck|open|passWithNoTests|no-.*))$/
const SUBCOMMAND = /^(run|watch|dev|bench|typecheck|list|related)$/

/**
 * The runs of the scripts. If none runs every spec, a run that does is added, as an editor or `npx`
 * would start it.
 */
export function vitestRunsOf(projectDir: string): VitestRun[] {
  const runs = new Map<string, VitestRun>()
  for (const { script, program, args, folder } of scriptCommands(readManifest(projectDir))) {
    if (program !== 'vitest' || !isFolder(path.resolve(projectDir, folder))) continue
    const read = readArguments(args, { takesValue: flag => !SWITCH.test(flag) })
    const given = Object.entries(OPTIONS).map(([key, flags]) => [key, fixedValueOf(read, ...flags)])
    const run = {
      folder: path.resolve(projectDir, folder),
      options: Object.fromEntries(given.filter(([, value]) => value)),
      filters: read.positionals.filter(
        (word, index) => !isComputed(word) && !(index === 0 && SUBCOMMAND.test(word)),
      ),
    }
    if (!runs.has(JSON.stringify(run))) runs.set(JSON.stringify(run), { ...run, script })
  }
  const all = [...runs.values()]
  // A config that a script names is the main one, unless there is a config under the usual name.
  const hasUsualConfig = findViteConfig(projectDir, 'vitest') ?? findViteConfig(projectDir, 'vite')
  const [main] = all.filter(
    ({ options }) =>
      !options.config || !hasUsualConfig || /^(\.\/)?vitest\.config\.\w+$/.test(options.config),
  )
  const runsAll =
    main &&
    all.some(
      ({ options, filters }) => options.config === main.options.config && filters.length === 0,
    )
  return runsAll
    ? all
    : [...all, { folder: projectDir, options: {}, ...main, script: undefined, filters: [] }]
}

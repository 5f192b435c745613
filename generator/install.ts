import path from 'node:path'
import type { AliasTable } from '../src/aliases/alias'
import { reportTable } from '../src/aliases/report'
import { buildTable } from '../src/aliases/table'
import { wrap } from '../src/base/columns'
import { AutoAliasError } from '../src/base/errors'
import { readManifest } from '../src/base/manifest'
import { valueAt } from '../src/base/records'
import { Shell } from '../src/base/shell'
import type { FileChange } from '../src/base/text-file'
import { countOf } from '../src/base/wording'
import { planSync } from '../src/editor-files/plan'
import { loadSettings } from '../src/hosts/vue-cli/load'
import { planOptions } from '../src/hosts/vue-cli/save-options'
import { planExample } from '../src/scaffold/example'
import { planSettings, type ConfigSetting } from '../src/syntax/config-file'
import { adviseOnResolver } from '../src/tools/eslint/probe'
import { planMergeAttribute } from '../src/tools/git/attributes'
import { planJestResolver } from '../src/tools/jest/config'
import { applyChanges } from '../src/write/apply'
import { settingsFor, type GeneratorAnswers } from './answers'

/** Vue CLI indents each line by its label, ` DONE  auto-alias  `. */
const LABEL_ROOM = ' '.repeat(19)

/**
 * Sets the plugin up. Each step stands alone: one that cannot be done safely becomes a warning with
 * its cure, and the others go on.
 */
export async function install(
  projectDir: string,
  packageName: string,
  answers: GeneratorAnswers,
): Promise<{ warnings: string[]; nextSteps?: string }> {
  const warnings: string[] = []
  const attempt = <T>(action: () => T): T | undefined => {
    try {
      return action()
    } catch (error) {
      if (!(error instanceof AutoAliasError)) throw error
      warnings.push(error.message)
      return undefined
    }
  }
  const write = (plan: () => FileChange[]): boolean =>
    attempt(() => {
      const changes = plan()
      applyChanges(changes, projectDir)
      return changes.length > 0
    }) ?? false

  write(() => planScripts(projectDir))
  write(() => planJestResolver(projectDir, packageName))
  const before = attempt(() => loadSettings(projectDir))
  if (!before)
    return {
      warnings: [
        ...warnings,
        'No options and no editor files were written. Run "vue invoke auto-alias" once the config loads.',
      ],
    }

  const hasNewOptions = write(() =>
    planOptions(projectDir, before.options, settingsFor(answers, before.options)),
  )
  const settings = hasNewOptions ? attempt(() => loadSettings(projectDir)) : before
  if (!settings) return { warnings }
  if (answers.wantsExample) write(() => planExample(buildTable(settings)))
  if (settings.options.sync) {
    write(() => planMergeAttribute(projectDir))
    write(() => {
      const { changes, disagreements } = planSync(buildTable(settings), { create: true })
      warnings.push(...disagreements)
      return changes
    })
  }
  const table = attempt(() => buildTable(settings))
  if (!table) return { warnings }
  const projectEnv = { projectDir, shell: new Shell(process.env) }
  const advice = await adviseOnResolver(projectEnv, packageName, table)
  if (advice) warnings.push(advice)
  return { warnings, nextSteps: attempt(() => describeNextSteps(table)) }
}

function planScripts(projectDir: string): FileChange[] {
  const manifest = readManifest(projectDir)
  const missing = ['add-component', 'add-page'].filter(
    name => valueAt(manifest, ['scripts', name]) === undefined,
  )
  const settings = missing.map((name): ConfigSetting => [[name], `vue-cli-service ${name}`])
  return planSettings(
    { projectDir, path: path.join(projectDir, 'package.json'), baseKeys: ['scripts'] },
    settings,
  )
}

function describeNextSteps(table: AliasTable): string {
  const { aliases, skipped } = reportTable(table)
  const examples = ['folder', 'component'].flatMap(
    kind => aliases.find(alias => alias.kind === kind)?.name ?? [],
  )
  const skippedCount = skipped.length > 0 ? `; ${skipped.length} skipped` : ''
  const hint = examples.length > 0 ? `, such as ${examples.join(' and ')}` : ''
  const summary = `${countOf(aliases.length, 'alias', 'aliases')}${hint}${skippedCount}. Next:`
  return [
    wrap(summary, LABEL_ROOM).replace(/^ +/gm, ''),
    'npx auto-alias list                    see them all',
    'npx auto-alias rewrite --verify        convert imports',
    'npx auto-alias add-component UserCard  add a component',
  ].join('\n')
}

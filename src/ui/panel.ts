import path from 'node:path'
import { reportTable } from '../aliases/report'
import { buildTable } from '../aliases/table'
import type { Settings } from '../aliases/types'
import { AutoAliasError, messageOf } from '../base/errors'
import { isFolder } from '../base/paths'
import { lastOf, valueAt } from '../base/records'
import { applyChanges } from '../edit/apply'
import { readSetting } from '../edit/config-file'
import type { Setting } from '../edit/config-file'
import { OPTIONS_PATH } from '../options/read'
import { loadSettings } from '../service/load'
import { planOptions } from '../service/save-options'
import { findVueConfig } from '../service/vue-config'
import { planSync } from '../sync/plan'
import { ALIAS_FIELDS, inFormWords, SCAFFOLD_FIELDS } from './fields'
import type { Field } from './fields'
import type { UiAnswers, UiApi, UiPrompt } from './types'

/** A form with thousands of rows would hang the page. */
const MOST_ROWS = 200

const nameOf = (field: Field): string => field.keys.join('_')

/**
 * `files` is left out on purpose: the host's writer would save evaluated values, and drop comments.
 */
export function describePanel(api: UiApi, afterSave: () => void): void {
  /** The values that the form was filled with, and the fields that it lets the user change. */
  let shown: { settings: Settings; editable: Set<Field> } | undefined
  /** The host shows nothing of an error in `onWrite`, so it waits here for the next `onRead`. */
  let saveFault: string | undefined

  api.describeConfig({
    id: 'auto-alias.config',
    name: 'Auto alias',
    description: 'Aliases and scaffolding',

    onRead({ cwd }) {
      const notices = saveFault
        ? [row('saveFault', 'Your changes were not all saved', saveFault, 'Not saved')]
        : []
      saveFault = shown = undefined
      try {
        const settings = loadSettings(cwd)
        const group = notices.length > 0 ? 'Saved settings' : undefined
        const editable = new Set<Field>()
        const promptsFor = (fields: Field[]): UiPrompt[] =>
          fields.map(field => {
            const value = field.toForm(valueAt(settings.options, field.keys))
            const lock = lockOf(field, cwd)
            if (lock)
              return row(nameOf(field), field.prompt.message, `${labelOf(value)} · ${lock}`, group)
            editable.add(field)
            return {
              ...field.prompt,
              name: nameOf(field),
              group,
              value,
              validate: answer => faultOf(field, answer, cwd) ?? true,
            }
          })
        shown = { settings, editable }
        return {
          tabs: [
            {
              id: 'aliases',
              label: 'Aliases',
              icon: 'alternate_email',
              prompts: [...notices, ...promptsFor(ALIAS_FIELDS)],
            },
            {
              id: 'scaffolding',
              label: 'Scaffolding',
              icon: 'note_add',
              prompts: [
                ...notices.map(notice => ({ ...notice, name: 'saveFaultAgain' })),
                ...promptsFor(SCAFFOLD_FIELDS),
              ],
            },
            { id: 'result', label: 'Current aliases', icon: 'list', prompts: resultRows(settings) },
          ],
        }
      } catch (error) {
        return {
          tabs: [
            {
              id: 'aliases',
              label: 'Aliases',
              icon: 'error',
              prompts: [row('loadFault', 'The options cannot be shown', messageOf(error))],
            },
          ],
        }
      }
    },

    onWrite({ cwd, answers }) {
      try {
        if (shown) save(cwd, shown.settings, [...shown.editable], answers)
      } catch (error) {
        saveFault = messageOf(error)
      }
      afterSave()
    },
  })
}

/** The host has no read-only row, but it shows a list of no checkboxes as plain text. */
function row(name: string, message: string, description: string, group?: string): UiPrompt {
  return { name, type: 'checkbox', message, description, group, choices: [], value: [] }
}

function labelOf(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'On' : 'Off'
  return String(value).replace(/\n/g, ', ') || 'Not set'
}

/** Why a field must be changed in the file, not here. */
function lockOf(field: Field, projectDir: string): string | undefined {
  const config = findVueConfig(projectDir)
  const file = path.basename(config.path)
  try {
    const written = readSetting(config, [...OPTIONS_PATH, ...field.keys])
    return written && !written.isLiteral
      ? `Computed in ${file}, so change it there: ${written.source}`
      : undefined
  } catch (error) {
    return `Change it in ${file}, which cannot be edited safely from here: ${messageOf(error)}.`
  }
}

function faultOf(field: Field, answer: unknown, projectDir: string): string | undefined {
  const value = field.fromForm(answer)
  if (value === undefined) return undefined
  if (!field.rule.test(value))
    return `${field.prompt.message} must be ${field.accepts ?? field.rule.accepts}.`
  const namesFolder = ['root', 'templates'].includes(lastOf(field.keys) as string)
  return namesFolder && !isFolder(path.resolve(projectDir, String(value)))
    ? `${value} is not a folder of the project.`
    : undefined
}

function save(projectDir: string, before: Settings, fields: Field[], answers: UiAnswers): void {
  const changed = fields.filter(
    field => answers[nameOf(field)] !== field.toForm(valueAt(before.options, field.keys)),
  )
  // The host lets a form be saved with its errors showing.
  const faults = changed.flatMap(field => faultOf(field, answers[nameOf(field)], projectDir) ?? [])
  if (faults.length > 0) throw new AutoAliasError(faults.join(' '))
  const wanted = changed.flatMap(field =>
    settingsFor(field, field.fromForm(answers[nameOf(field)]), before),
  )
  applyChanges(planOptions(projectDir, before.options, wanted), projectDir)
  const settings = loadSettings(projectDir)
  if (settings.options.sync)
    applyChanges(planSync(buildTable(settings), { create: false }).changes, projectDir)
}

/** Each extra alias is a key of its own, so that the others keep their comments and layout. */
function settingsFor({ keys }: Field, value: unknown, { options }: Settings): Setting[] {
  // Under the key of the 1.3.1 package, the old entries are not there to keep.
  if (keys[0] !== 'alias' || options.legacy) return [[keys, value]]
  return Object.keys({ ...options.alias, ...(value as object) }).map(name => [
    ['alias', name],
    valueAt(value, [name]),
  ])
}

function resultRows(settings: Settings): UiPrompt[] {
  const { aliases, skipped } = reportTable(buildTable(settings))
  const groups = { folder: 'Folders', custom: 'Extra aliases', component: 'Components' }
  const rows = [
    ...skipped.map(({ name, paths, reason }, index) =>
      row(`skipped${index}`, name, `${paths.join(', ')}: ${inFormWords(reason)}`, 'Skipped'),
    ),
    ...Object.entries(groups).flatMap(([kind, group]) =>
      aliases
        .filter(alias => alias.kind === kind)
        .map((alias, index) => row(`${kind}${index}`, alias.name, alias.path, group)),
    ),
  ]
  if (rows.length <= MOST_ROWS) return rows
  return [
    ...rows.slice(0, MOST_ROWS),
    row(
      'more',
      `${rows.length - MOST_ROWS} more`,
      'The "alias list" task shows them all.',
      'And more',
    ),
  ]
}

import path from 'node:path'
import type { Settings } from '../aliases/alias'
import { reportTable } from '../aliases/report'
import { buildTable } from '../aliases/table'
import { messageOf } from '../base/errors'
import { loadSettings } from '../hosts/vue-cli/load'
import { findVueConfig } from '../hosts/vue-cli/vue-config'
import { OPTIONS_PATH } from '../options/read'
import { readSetting } from '../syntax/config-file'
import { onClick, type ShownForm } from './clicks'
import { ALIAS_FIELDS, formValueOf, inFormWords, SCAFFOLD_FIELDS, type Field } from './fields'
import { OwnAnswers } from './own-answers'
import { saveOptions, syncAfterSave, type Edits } from './save'
import type { UiAnswers, UiApi, UiPrompt, UiTab } from './ui-api'
import { problemOf } from './validate'

/** A form with thousands of rows would hang the page. */
const MAX_ROWS = 200

const ID = 'auto-alias.config'
const NOT_SAVED = 'Nothing was saved'
const DISPLACED =
  'Another tab has opened or changed a form, and the dashboard keeps only ' +
  'one at a time. Check the fields, and save again.'
const FIELDS = [...ALIAS_FIELDS, ...SCAFFOLD_FIELDS]

const nameOf = (field: Field): string => field.keys.join('_')

/** The panel as it was opened. */
interface PanelForm {
  settings: Settings
  /** For each field, why it cannot be changed here, if so. */
  locks: Map<Field, string | undefined>
  answers: OwnAnswers
  /** What the form says about the last save. */
  notice?: string
}

/**
 * A failed save. The dashboard shows nothing of an error in `onWrite`, so this waits for the next
 * `onRead`.
 */
interface SaveFailure {
  heading: string
  cause: string
  /** The edits to put back into the form. */
  unsaved?: Edits
}

/**
 * `files` is left out on purpose: the dashboard's writer would save evaluated values, and drop
 * comments.
 */
export function describePanel(api: UiApi, afterSave: () => void): void {
  let form: PanelForm | undefined
  let saveFailure: SaveFailure | undefined
  let shown: ShownForm | undefined

  onClick(api, (id, inTab) => {
    if (id !== ID) return
    shown = inTab
    // This failure stands if the dashboard skips the save.
    saveFailure = displaced(shown)
  })

  api.describeConfig({
    id: ID,
    name: 'Auto alias',
    description: 'Aliases and scaffolding',

    onRead({ cwd }) {
      try {
        const locks = new Map(FIELDS.map(field => [field, lockOf(field, cwd)]))
        form = {
          settings: loadSettings(cwd),
          locks,
          answers: new OwnAnswers(),
          notice: saveFailure?.cause,
        }
        return { tabs: tabsOf(form, saveFailure) }
      } catch (error) {
        form = undefined
        const prompts = [row('loadFault', 'The options cannot be shown', messageOf(error))]
        return { tabs: [{ id: 'aliases', label: 'Aliases', icon: 'error', prompts }] }
      }
    },

    async onWrite({ answers }) {
      if (form) saveFailure = await save(form, answers, shown)
      form = undefined
      shown = undefined
      afterSave()
    },
  })

  api.onConfigRead(({ config, tabs }) => {
    if (config.id !== ID) {
      // Once another config is open, the dashboard silently skips a save of ours.
      const unsaved = form && editsIn(form)
      if (unsaved?.size) saveFailure = { heading: NOT_SAVED, cause: DISPLACED, unsaved }
      form = undefined
      return
    }
    const unsaved = [...(saveFailure?.unsaved?.keys() ?? [])].map(nameOf)
    // Marked as changed, or the dashboard would not offer to save them.
    for (const prompt of tabs.flatMap(({ prompts }) => prompts))
      if (unsaved.includes(prompt.id)) prompt.valueChanged = true
    saveFailure = undefined
  })
}

function tabsOf(
  { settings, locks, answers }: PanelForm,
  saveFailure: SaveFailure | undefined,
): UiTab[] {
  const group = saveFailure && 'Options'
  const notice = (name: string): UiPrompt[] =>
    saveFailure ? [row(name, saveFailure.heading, saveFailure.cause, 'Notice')] : []
  const promptFor = (field: Field): UiPrompt => {
    const saved = formValueOf(field, settings.options)
    const lock = locks.get(field)
    if (lock) return row(nameOf(field), field.prompt.message, `${labelOf(saved)} · ${lock}`, group)
    return answers.watch({
      ...field.prompt,
      name: nameOf(field),
      group,
      value: saveFailure?.unsaved?.get(field) ?? saved,
      validate: answer => problemOf(field, answer, settings) ?? true,
    })
  }
  return [
    {
      id: 'aliases',
      label: 'Aliases',
      icon: 'alternate_email',
      prompts: [...notice('saveFault'), ...ALIAS_FIELDS.map(promptFor)],
    },
    {
      id: 'scaffolding',
      label: 'Scaffolding',
      icon: 'note_add',
      prompts: [...notice('saveFaultAgain'), ...SCAFFOLD_FIELDS.map(promptFor)],
    },
    { id: 'result', label: 'Current aliases', icon: 'list', prompts: resultRows(settings) },
  ]
}

function editsIn({ settings, locks, answers: { latest = {} } }: PanelForm): Edits {
  const edited = [...locks.keys()].filter(
    field => !locks.get(field) && latest[nameOf(field)] !== formValueOf(field, settings.options),
  )
  return new Map(edited.map(field => [field, latest[nameOf(field)]]))
}

/** A failure that gives a tab its own edits back. */
function displaced({ answers, changed }: ShownForm): SaveFailure {
  const edited = FIELDS.filter(field => changed.includes(nameOf(field)))
  const unsaved = new Map(edited.map(field => [field, answers[nameOf(field)]]))
  return { heading: NOT_SAVED, cause: DISPLACED, unsaved }
}

async function save(
  form: PanelForm,
  given: UiAnswers,
  shown?: ShownForm,
): Promise<SaveFailure | undefined> {
  const { settings, locks, answers } = form
  const names = FIELDS.filter(field => !locks.get(field)).map(nameOf)
  if (shown && names.some(name => shown.answers[name] !== given[name])) return displaced(shown)
  const edits = editsIn(form)
  const refused = { heading: NOT_SAVED, unsaved: edits }
  if (given !== answers.latest) return { ...refused, cause: DISPLACED }
  // A click in another tab, or one that came before the notice, does not confirm the notice.
  const notice = shown ? shown.descriptions.find(text => text === form.notice) : form.notice
  try {
    await saveOptions(settings, edits, notice)
  } catch (error) {
    return { ...refused, cause: messageOf(error) }
  }
  try {
    syncAfterSave(settings.projectDir)
    return undefined
  } catch (error) {
    return { heading: 'Saved, but the editor files were not synced', cause: messageOf(error) }
  }
}

/** The dashboard has no read-only row, but it shows a list of no checkboxes as plain text. */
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
  if (rows.length <= MAX_ROWS) return rows
  return [
    ...rows.slice(0, MAX_ROWS),
    row(
      'more',
      `${rows.length - MAX_ROWS} more`,
      'The "alias list" task shows them all.',
      'And more',
    ),
  ]
}

import type { Settings } from '../aliases/alias'
import { buildTable } from '../aliases/table'
import { AutoAliasError, messageOf } from '../base/errors'
import { valueAt } from '../base/records'
import type { FileChange } from '../base/text-file'
import { countOf } from '../base/wording'
import { planSync } from '../editor-files/plan'
import { loadSettings } from '../hosts/vue-cli/load'
import { planOptions } from '../hosts/vue-cli/save-options'
import { overrideOptions } from '../options/read'
import type { ConfigSetting } from '../syntax/config-file'
import { applyChanges } from '../write/apply'
import { openJournal } from '../write/journal/journal'
import { takeLock } from '../write/journal/lock'
import { writeJournalled } from '../write/journal/write'
import { ALIAS_FIELDS, formValueOf, type Field } from './fields'
import { problemOf } from './validate'

/** The fields that the user has changed, with their answers. */
export type Edits = Map<Field, unknown>

/** Enough examples to tell which aliases are meant. */
const MAX_EXAMPLES = 3

/**
 * Saves all of the edits, or throws. `shown` is what the form was filled with, and `notice` what it
 * says about the last save: a warning is given only once.
 */
export async function saveOptions(shown: Settings, edits: Edits, notice?: string): Promise<void> {
  const { projectDir } = shown
  const present = loadSettings(projectDir)
  const rootAnswer = [...edits].find(([{ keys }]) => keys[0] === 'root')?.[1]
  const root = String(rootAnswer ?? present.options.root)
  // The dashboard lets a form be saved with its errors showing.
  const problems = [...edits].flatMap(
    ([field, answer]) =>
      problemOf(field, answer, { ...present, options: { ...present.options, root } }) ??
      conflictOf(field, answer, shown, present) ??
      [],
  )
  if (problems.length > 0) throw new AutoAliasError(problems.join(' '))
  const wanted = [...edits].flatMap(([field, answer]) =>
    settingsFor(field, field.fromForm(answer), present),
  )
  const changes = planOptions(projectDir, present.options, wanted)
  if (changes.length === 0) return
  const warning = await warningOf(edits, present)
  if (warning && warning !== notice) throw new AutoAliasError(warning)
  await writeUndoably(projectDir, changes)
}

export function syncAfterSave(projectDir: string): void {
  const settings = loadSettings(projectDir)
  if (settings.options.sync)
    applyChanges(planSync(buildTable(settings), { create: false }).changes, projectDir)
}

async function warningOf(edits: Edits, present: Settings): Promise<string | undefined> {
  const edited = [...edits]
    .filter(([field]) => ALIAS_FIELDS.includes(field))
    .map(([field, answer]) => [field.keys[0], field.fromForm(answer)])
  const advice = 'Save again to go ahead.'
  try {
    // Loaded on use, since the parsers would slow the start of the dashboard.
    const { findImportsBrokenBy } = await import('./broken-imports')
    const broken = findImportsBrokenBy(
      present,
      overrideOptions(present.options, Object.fromEntries(edited)),
    )
    if (broken.length === 0) return undefined
    const rest = broken.length > MAX_EXAMPLES ? ` and ${broken.length - MAX_EXAMPLES} more` : ''
    const examples = broken.slice(0, MAX_EXAMPLES).join(', ') + rest
    return `This would break ${countOf(broken.length, 'import')}: ${examples}. ${advice}`
  } catch (error) {
    return `The imports could not be checked. ${messageOf(error)} ${advice}`
  }
}

function conflictOf(
  field: Field,
  answer: unknown,
  shown: Settings,
  present: Settings,
): string | undefined {
  const inFile = formValueOf(field, present.options)
  if (inFile === formValueOf(field, shown.options) || inFile === answer) return undefined
  return `${field.prompt.message} was changed in the file meanwhile, to "${inFile}". Saving again replaces that.`
}

/** Each extra alias is set as its own key, so that the others keep their comments and layout. */
function settingsFor({ keys }: Field, value: unknown, { options }: Settings): ConfigSetting[] {
  // With the options of the 1.3.1 package, the old entries are under another key, so all are
  // written.
  if (keys[0] !== 'alias' || options.legacy) return [[keys, value]]
  return Object.keys({ ...options.alias, ...(value as object) }).map(name => [
    ['alias', name],
    valueAt(value, [name]),
  ])
}

async function writeUndoably(projectDir: string, changes: FileChange[]): Promise<void> {
  const journal = openJournal({ projectDir })
  let unlock: () => void
  try {
    unlock = await takeLock(journal.folder, () => {
      throw new AutoAliasError('A command is writing. Save again once it has finished.')
    })
  } catch (error) {
    if (error instanceof AutoAliasError) throw error
    // A journal cannot be written, as when node_modules is read-only.
    return applyChanges(changes, projectDir)
  }
  try {
    if (journal.unfinished())
      throw new AutoAliasError('A command did not finish. Run the task "alias undo" first.')
    journal.finish(writeJournalled(journal, 'Save changes, in vue ui', { changes, sync: [] }))
  } finally {
    unlock()
  }
}

import type { AliasTable } from '../src/aliases/alias'
import { reportTable } from '../src/aliases/report'
import { wrap } from '../src/base/columns'
import { countOf } from '../src/base/wording'

/** Vue CLI indents each line by its label, ` DONE  auto-alias  `. */
const LABEL_ROOM = ' '.repeat(19)

export function describeNextSteps(table: AliasTable): string {
  const { aliases, skipped } = reportTable(table)
  const examples = ['folder', 'component'].flatMap(
    kind => aliases.find(alias => alias.kind === kind)?.name ?? [],
  )
  const skippedCount = skipped.length > 0 ? `; ${skipped.length} skipped` : ''
  const hint = examples.length > 0 ? `, such as ${examples.join(' and ')}` : ''
  const summary = `${countOf(aliases.length, 'alias', 'aliases')}${hint}${skippedCount}. Next:`
  return [
    wrap(summary, LABEL_ROOM).replace(/^ +/gm, ''),
    'npx vue-cli-service alias list              see them all',
    'npx vue-cli-service alias rewrite --verify  convert imports',
    'npx vue-cli-service add-component UserCard  add a component',
  ].join('\n')
}

import { reportTable } from '../src/aliases/report'
import type { AliasTable } from '../src/aliases/types'
import { countOf } from '../src/base/wording'

export function describeNextSteps(table: AliasTable): string {
  const { aliases, skipped } = reportTable(table)
  const examples = ['folder', 'component'].flatMap(
    kind => aliases.find(alias => alias.kind === kind)?.name ?? [],
  )
  return [
    `${countOf(aliases.length, 'alias', 'aliases')}${examples.length > 0 ? `, such as ${examples.join(' and ')}` : ''}${skipped.length > 0 ? `; ${skipped.length} skipped` : ''}. Next:`,
    '  npx vue-cli-service alias list                see them all',
    '  npx vue-cli-service alias rewrite --verify    convert your imports',
    '  npx vue-cli-service add-component UserCard    write a component',
  ].join('\n')
}

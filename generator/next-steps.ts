import { reportTable } from '../src/aliases/report'
import type { AliasTable } from '../src/aliases/types'
import { wrap } from '../src/base/columns'
import { countOf } from '../src/base/wording'

export function describeNextSteps(table: AliasTable): string {
  const { aliases, skipped } = reportTable(table)
  const examples = ['folder', 'component'].flatMap(
    kind => aliases.find(alias => alias.kind === kind)?.name ?? [],
  )
  const skippedCount = skipped.length > 0 ? `; ${skipped.length} skipped` : ''
  return [
    // Vue CLI puts a label before the first line, which leaves it little room.
    `${countOf(aliases.length, 'alias', 'aliases')}${skippedCount}.`,
    ...(examples.length > 0 ? [wrap(`Import from ${examples.join(' or ')}, for example.`)] : []),
    'Next:',
    '  npx vue-cli-service alias list                see them all',
    '  npx vue-cli-service alias rewrite --verify    convert your imports',
    '  npx vue-cli-service add-component UserCard    write a component',
  ].join('\n')
}

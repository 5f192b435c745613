import path from 'node:path'
import type { AliasTable } from '../../aliases/alias'
import { shortCommand } from '../../base/command-names'
import type { Dialect } from '../../project/dialect'
import type { SpeltRequest } from '../../project/lookup/spelling'

export const VITE: Dialect = {
  name: 'Vite',
  followsUrls: true,
  expandsPatterns: true,
  servesProject: true,
  picksByGlob: true,
  wording: { context: 'computed path', entryAdvice: 'Name it in the input of the build.' },
  explainForeign: explainWebpackSpelling,
}

export function isVite({ dialect }: { dialect?: Dialect }): boolean {
  return dialect?.name === VITE.name
}

function explainWebpackSpelling(
  table: AliasTable,
  { address, spelling, kind }: SpeltRequest,
): string | undefined {
  const { place } = address
  if (!place) return undefined
  const cure = `"${shortCommand(table.settings, 'alias rewrite --portable')}" changes that.`
  if (spelling.hasTilde && kind !== 'attribute' && address.form !== 'folder')
    return `Vite takes no ~ in a style. ${cure}`
  const lacksVue = [`${place}.vue`, path.join(place, 'index.vue')].some(file =>
    table.disk.isFile(file),
  )
  return lacksVue && kind === 'module' ? `Vite does not add .vue. ${cure}` : undefined
}

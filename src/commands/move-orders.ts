import type { AliasTable } from '../aliases/alias'
import { shortCommand } from '../base/command-names'
import type { App } from '../base/command-names'
import { warn } from '../base/log'
import { relativePath } from '../base/paths'
import { lastOf } from '../base/records'
import { withCompanions } from '../operations/move/companions'
import { checkOrders, readOrders } from '../operations/move/orders'
import type { Orders } from '../operations/move/orders'
import { detectMoves } from '../tools/git/moves'

export async function detectOrders(app: App): Promise<Orders> {
  const { moves, unpaired } = await detectMoves(app)
  for (const file of unpaired) {
    warn(
      `${relativePath(app.projectDir, file)} had the same text as another file, and nothing tells where it went. ` +
        `Name that move: ${shortCommand(app, 'alias move <from> <to>')}`,
    )
  }
  if (moves.length + unpaired.length === 0)
    console.log('Git shows no moved file since the last commit.')
  return { pending: [], done: moves }
}

export function readCheckedOrders(table: AliasTable, words: string[]): Orders {
  const { pending, done } = readOrders(table, words.slice(0, -1), lastOf(words) as string)
  const orders = { pending: withCompanions(pending), done }
  checkOrders(table, orders)
  return orders
}

// A plan of many moves beside one move, in the same app.
import fs from 'node:fs'
import { fileOf, writeFiles } from './apps.mjs'
import { createLifeSizeApp, HOST_NAMES } from './life-size.mjs'
import { BIN, median, paired, printTable, ratioOf, runNode } from './measure.mjs'

const COMPONENTS = 5000
const ROUNDS = 5

/** Components from all over the app go into fifty features. */
function planOf(count) {
  const lines = Array.from({ length: count }, (_, step) => {
    const index = Math.floor((step * COMPONENTS) / count) + (step % 3)
    return `src/components/${fileOf(index)} -> src/features/f${step % 50}/Item${index}.vue\n`
  })
  return lines.join('')
}

export async function comparePlans() {
  const rows = []
  for (const hostName of HOST_NAMES) {
    const dir = createLifeSizeApp(hostName, COMPONENTS)
    const time = (...args) =>
      runNode(dir, BIN, ...args, ...(args[0] === 'move' ? ['--no-cache'] : [])).wall
    time('sync')
    const [one, hundred, thousand, again] = await paired([1, 100, 1000, 1], ROUNDS, count => {
      writeFiles(dir, { 'plan.txt': planOf(count) })
      const wall = time('move', '--plan', 'plan.txt')
      time('undo')
      return wall
    })
    rows.push([
      hostName,
      `${(median(one) / 1000).toFixed(1)} s`,
      ratioOf(thousand, one),
      ratioOf(thousand, hundred),
      ratioOf(again, one),
    ])
    fs.rmSync(dir, { recursive: true })
  }
  printTable('Plans', ['Host', 'One move', '1,000 against one', '1,000 against 100', 'Noise'], rows)
}

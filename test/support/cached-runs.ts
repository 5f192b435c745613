import { expect } from 'vitest'
import { tempFolder, type Folder } from './folder'
import { run } from './process'
import { BIN } from './vite-project'

export const alias = (app: Folder, args: string[], env = {}) =>
  run(process.execPath, [BIN, ...args], app.dir, env)

export async function unused(app: Folder, env = {}, ...flags: string[]) {
  const { code, stdout, stderr } = await alias(app, ['unused', '--json', ...flags], env)
  expect([code, stderr]).toEqual([0, ''])
  return JSON.parse(stdout)
}

/** Gives code that notes a load, outside of what the overlay guards. */
export function countLoads() {
  const log = tempFolder({ loads: '' })
  return {
    code: `fs.appendFileSync(${JSON.stringify(log.path('loads'))}, 'x')`,
    sinceLast() {
      const { length } = log.read('loads')
      log.write({ loads: '' })
      return length
    },
  }
}

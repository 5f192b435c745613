import { expect, it } from 'vitest'
import { ProcessPool } from '../../src/base/process-pool'
import { sleep } from '../support/process'

/** Starts a process that becomes idle at once, and ends when it is released. */
function startIdle(pool: ProcessPool, alive: Set<string>, name: string, bytes: number) {
  void pool.run(name[0], async () => {
    alive.add(name)
    await new Promise<void>(end => {
      const idle = { folder: name[0], release: () => void (pool.removeIdle(idle) && end()) }
      pool.addIdle(idle, bytes)
    })
    alive.delete(name)
  })
  return sleep(0)
}

it.each([
  ['small processes all stay', 100e6, ['a1', 'b1', 'a2', 'a3', 'a4']],
  ["large ones make room, another package's first", 400e6, ['a1', 'a2', 'a4']],
])('%s', async (_name, bytes, expected) => {
  const [pool, alive] = [new ProcessPool(), new Set<string>()]
  for (const name of ['a1', 'b1', 'a2', 'a3', 'a4']) await startIdle(pool, alive, name, bytes)
  expect([...alive]).toEqual(expected)
  pool.releaseAll()
  await sleep(0)
  expect([...alive]).toEqual([])
})

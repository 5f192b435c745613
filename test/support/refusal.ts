import { expect } from 'vitest'

/** How a move ends that is refused. A crash has the same exit code, and none of these words. */
const REFUSAL = /^Error: .*(Nothing was moved|The change was reverted)/m

/** Fails unless the move was refused, and not broken off by a fault. */
export function expectRefusal(result: { code: number | null; output: string }, move: string) {
  const { code, output } = result
  expect({ code, output }, move).toEqual({ code: 1, output: expect.stringMatching(REFUSAL) })
  expect(output, move).not.toMatch(/This is a bug in|^\s+at .*:\d+:\d+/m)
}

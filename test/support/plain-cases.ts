import { expect } from 'vitest'
import type { Case } from '../cases/types'
import { testCases } from './cases'
import { plainAlias, plainApp } from './plain-commands'

async function open({ files, packages, manifest, prepare }: Case) {
  const app = plainApp(files, packages, manifest)
  await prepare?.(app)
  return app
}

/** For rows that need no bundler. */
export function testPlainCases(cases: Case[]) {
  const build = () =>
    expect.unreachable('A row with `updated` needs a build: give it to testCases.')
  testCases(cases, { open, alias: plainAlias, build })
}

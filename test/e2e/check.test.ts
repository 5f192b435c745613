import { beforeAll, describe, expect, it } from 'vitest'
import { ok, run } from '../support/process'
import { CLI5, Project } from '../support/project'

describe('alias check after a move by hand', () => {
  let result: Awaited<ReturnType<typeof run>>
  beforeAll(async () => {
    const users = ['a', 'b', 'c'].map(name => [`src/${name}.js`, "import '@acme/missing'"])
    const app = new Project(CLI5, {
      ...Object.fromEntries(users),
      'src/main.js': "import './live'\ntry { require('./optional') } catch (error) {}",
      'src/live.js': "import './gone'\nimport '@/views/Gone.vue'",
      'src/dead.js': "import './gone'",
      'src/Deep.vue': `<template>${'<i>'.repeat(5000)}${'</i>'.repeat(5000)}</template>`,
    })
    await ok(app.service('alias', 'sync'))
    result = await app.service('alias', 'check')
  })

  it('fails on ./ and @/ in a file that something reaches', () => {
    expect(result.code).toBe(1)
    expect(result.stderr).toMatch(
      /^src\/live.js:1 .*'.\/gone'.*\nsrc\/live.js:2 .*src\/views\/Gone.vue, which does not exist/m,
    )
  })

  it('only warns of a dead file, and of a request in a try', () => {
    expect(result.stderr.match(/(?<=Breaks nothing yet: )\S+/g)).toEqual([
      'src/dead.js:1',
      'src/main.js:2',
    ])
  })

  it('gives a missing package one line, with the count', () => {
    expect(result.stderr.match(/.*@acme.*/g)).toEqual([
      expect.stringContaining('3 files import @acme/missing'),
    ])
  })

  it('names and skips a template that is nested too deeply', () => {
    expect(result.stderr).toMatch(/Not checked: src\/Deep.vue:1 .*nested more than/)
  })
})

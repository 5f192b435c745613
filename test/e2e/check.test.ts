import { beforeAll, describe, expect, it } from 'vitest'
import { alias } from '../support/in-process'
import { ok, run } from '../support/process'
import { CLI5, Project, vueConfig } from '../support/project'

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
    await ok(alias(app, 'sync'))
    result = await app.service('alias', 'check')
  })

  it('fails on ./ and @/ in a file that something reaches', () => {
    expect(result.code).toBe(1)
    expect(result.stderr).toMatch(
      /^src\/live.js:1 .*'.\/gone'.*\nsrc\/live.js:2 .*src\/views\/Gone.vue, which does not exist/m,
    )
  })

  it('only warns of a dead file, and of a request in a try', () => {
    expect(result.stderr.match(/(?<=Does not break the build: )\S+/g)).toEqual([
      'src/a.js:1',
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

describe('alias sync and alias check', () => {
  it('fail on what is stale, disagrees or does not resolve', async () => {
    const app = new Project(CLI5, {
      'vue.config.js': vueConfig(),
      'src/main.js': "import '@utils/date'",
      'src/utils/date.js': '',
      'src/components/Ring.vue': '',
    })
    const before = app.snapshot()
    expect(await alias(app, 'check')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('are outdated. Run "npx auto-alias sync"'),
    })
    expect(await ok(alias(app, 'sync', '--dry-run'))).toContain(
      '+      "@utils/*": ["./src/utils/*"]',
    )
    expect(app.snapshot()).toEqual(before)
    await ok(alias(app, 'sync'))
    await ok(alias(app, 'check'))

    app.remove('src/auto-alias.d.ts')
    app.write({
      'jsconfig.json': { compilerOptions: { paths: { '@utils/*': ['./lib/*'] } } },
      'src/main.js': "import './App.vue'",
      'src/App.vue':
        '<template><img src="@utils/a.png"></template>\n<script>\nimport Ring from \'@components:Rign\'\n</script>',
    })
    await ok(alias(app, 'sync'))
    const { code, stderr } = await alias(app, 'check')
    expect([code, stderr.trim().split('\n')]).toEqual([
      1,
      [
        expect.stringContaining('sends "@utils/*" to lib/*, but webpack sends it to src/utils/*'),
        expect.stringMatching(/^src\/App.vue:1 .*@utils\/a.png/),
        expect.stringMatching(/^src\/App.vue:3 .*Did you mean @components:Ring\?/),
        expect.stringMatching(/^Error: Found 3 problems\. .*auto-alias move --detect/),
      ],
    ])
  })

  it('several syncs at once leave what one would', async () => {
    const files = {
      'jsconfig.json': '{}',
      ...Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`src/f${index}/a.js`, ''])),
    }
    const [alone, raced] = [new Project(CLI5, files), new Project(CLI5, files)]
    await Promise.all([alone, raced, raced, raced].map(app => app.service('alias', 'sync')))
    expect(raced.snapshot()).toEqual(alone.snapshot())
    expect(raced.read('jsconfig.json')).toContain('@f59/*')
  })
})

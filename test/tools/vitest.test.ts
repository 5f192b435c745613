import path from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { fixture } from '../support/fixture'
import { alias } from '../support/in-process'
import { PACKAGE, REPO } from '../support/places'
import { ok } from '../support/process'
import { CLI5, Project } from '../support/project'

describe('a project with Vitest', () => {
  let app: Project
  const vitest = () => ok(app.node(path.join(REPO, 'node_modules/vitest/vitest.mjs'), 'run'))
  beforeAll(async () => {
    app = new Project(CLI5, fixture('vitest-reader'))
    await vitest()
  })

  it('keeps the specs as they are while its config lacks the plugin, and gives the line', async () => {
    expect(await ok(alias(app, 'rewrite'))).toContain(`import autoAlias from '${PACKAGE}/vite'`)
    expect(app.read('src/main.js')).toContain("'@lib/sum'")
    expect(await vitest()).toContain('1 passed')
  })

  it.each(['component', 'root'])('leaves require() to Node under --to %s', async to => {
    const config = String(fixture('vitest-reader')['vitest.config.mjs']).replace(
      '{ resolve',
      '{ plugins: [autoAlias()], resolve',
    )
    app.write({ 'vitest.config.mjs': `import autoAlias from '${PACKAGE}/vite'\n${config}` })
    await ok(alias(app, 'rewrite', '--to', to))
    expect(app.read('tests/sum.test.js')).toContain(to === 'root' ? "'@/lib/sum'" : "'@lib/sum'")
    expect(await vitest()).toContain('1 passed')
  })
})

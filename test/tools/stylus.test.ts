import { expect, it } from 'vitest'
import { styled } from '../cases/types'
import { alias } from '../support/in-process'
import { ok } from '../support/process'
import { CLI5, Project } from '../support/project'

it('a rewrite puts an alias only into a url() with quotes', async () => {
  const styledWith = (quoted: string) =>
    styled('stylus', `p\n  background url(../img/a.svg)\na\n  background url('${quoted}')`)
  const app = new Project(CLI5, {
    'src/main.js': "import './views/Home.vue'",
    'src/views/Home.vue': styledWith('../img/a.svg'),
    'src/img/a.svg': '',
  })
  expect(await ok(alias(app, 'rewrite'))).toContain('Stylus cannot parse')
  expect(app.read('src/views/Home.vue')).toBe(styledWith('~@img/a.svg'))
})

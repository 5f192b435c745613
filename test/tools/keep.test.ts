import { expect, it, vi } from 'vitest'
import { PART, reportOf } from '../support/dead-code'
import { emptyFiles } from '../support/folder'

it('nothing is unused that the option gives, or that those files reach', async () => {
  const warn = vi.spyOn(console, 'warn').mockReturnValue()
  const keep = ['blocks/', '**/*.worker.js', '(cms)', 'src/none']
  const report = await reportOf({
    ...emptyFiles('src/main.js', 'src/a.js', 'src/old.js', 'src/jobs/a.worker.js'),
    'package.json': { autoAlias: { keep } },
    'src/blocks/deep/Hero.js': "import '../../a.js'",
    'src/(cms)/Page.vue': PART,
  })
  expect(report).toMatchObject({ unused: ['src/old.js'], idle: [], maybe: [] })
  expect(warn.mock.calls.join()).toMatch(/^[^,]*'src\/none' in the "keep" option matches no file/)
  warn.mockRestore()
})

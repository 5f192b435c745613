import { describe, expect, it } from 'vitest'
import { plainApp, rewrittenIn } from '../support/plain-commands'

const SHARED = {
  'src/main.js': "import './plugins/index.js'\n",
  'src/plugins/index.js': "import '../utils/date'\n",
  'src/utils/date.js': '',
}
const rewritten = (files, ...flags: string[]) =>
  rewrittenIn(plainApp({ ...SHARED, ...files }), ...flags)

describe('a guess that some tool runs a script needs evidence', () => {
  it.each([
    ['a key', 'babel.config.js', "module.exports = { 'plugins': [] }", 1],
    [
      'a word in a list of names',
      'tool.config.js',
      "module.exports = { use: [['a', {}], 'plugins'] }",
      1,
    ],
    ['a key in JSON', 'tool.json', '{ "plugins": true }', 1],
    [
      'a word under a key for places',
      'tool.config.js',
      "module.exports = { dirs: ['plugins'] }",
      0,
    ],
    ['a word in a call', 'tool.config.js', "module.exports = { use: locate('plugins') }", 0],
    ['a glob', 'tool.config.js', "module.exports = { files: 'src/plugins/*.js' }", 1],
    ['a script', 'scripts/run.js', "import '../src/plugins/index.js'", 0],
    [
      'a script that gets to @/',
      'scripts/run.js',
      "import '../src/plugins/index.js'\nimport '@/utils/date'",
      1,
    ],
    [
      'one that may never get there',
      'scripts/run.js',
      "import '../src/plugins/index.js'\nexport default () => import('@/utils/date')",
      0,
    ],
  ])('%s', async (_name, file, text, count) => {
    expect(await rewritten({ [file]: text })).toBe(count)
  })

  it('--force goes past a guess, and not past what is certain', async () => {
    const script = { 'scripts/run.js': "import '../src/plugins/index.js'" }
    expect(await rewritten(script, '--force')).toBe(1)
    const started = { ...script, 'package.json': { scripts: { run: 'node scripts/run.js' } } }
    expect(await rewritten(started, '--force')).toBe(0)
  })
})

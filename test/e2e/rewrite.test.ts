import { describe, expect, it } from 'vitest'
import { ENCODINGS } from '../support/edits'
import { fixture } from '../support/fixture'
import { alias } from '../support/in-process'
import { ok } from '../support/process'
import { CLI5, Project } from '../support/project'

describe('alias rewrite', () => {
  it('keeps every other byte', async () => {
    const source = (request: string) => ({
      js: `// §\nimport '${request}' // §\n`,
      vue: `<!-- § -->\n<script>\n// §\nimport '${request}'\n</script>\n`,
    })
    const files = (request: string) =>
      Object.entries(ENCODINGS).flatMap(([name, save]) =>
        Object.entries(source(request)).map(
          ([extension, text]) => [`src/${name}.${extension}`, save(text)] as const,
        ),
      )
    const app = new Project(CLI5, {
      'src/utils/a.js': '',
      ...Object.fromEntries(files('@/utils/a')),
    })
    await ok(alias(app, 'rewrite', ...files('').map(([name]) => name)))
    for (const [name, bytes] of files('@utils/a')) expect(app.bytes(name), name).toEqual(bytes)
  })

  it('lists what it leaves alone', async () => {
    const app = new Project(CLI5, fixture('rewrite-left-alone'))
    const before = app.snapshot()
    expect(await ok(alias(app, 'rewrite', '--dry-run', 'tests/unit'))).toMatch(
      /\+jest.mock\('@utils\/b'\)[^]*Would rewrite 1 import in 1 of 1 file;/,
    )
    expect(app.snapshot()).toEqual(before)
    expect(await ok(alias(app, 'rewrite'))).toMatch(
      /without webpack.*\n.*shared.js:1[^]*broken.vue:3 .*does not parse.*\n.*main.ts:2 .*does not resolve[^]*Rewrote 3 imports in 2 of/,
    )
    expect(app.snapshot()).toEqual({
      ...before,
      'src/main.ts':
        "import '@/utils/a'\nimport '@/utils/gone'\nimport type { A } from '@utils/types'\nimport '@components:Knob'",
      'tests/unit/a.spec.js': "jest.mock('@utils/b')",
    })
    expect(await ok(alias(app, 'rewrite', '--to', 'root'))).toMatch(
      /pug.vue:2 .*by hand.*\n.*vue.config.js:5 .*'@utils\/v'/,
    )
    expect(app.read('src/main.ts')).toBe(before['src/main.ts'])
  })
})

import { describe, expect, it } from 'vitest'
import { eslintrc, IMPORT_ORDER, ORDERED } from '../support/eslint'
import { alias } from '../support/in-process'
import { ok } from '../support/process'
import { CLI5, Project, sfc } from '../support/project'

describe('lint', () => {
  it('is skipped with --no-lint', async () => {
    const app = new Project(CLI5, { ...ORDERED, ...IMPORT_ORDER })
    expect(await ok(alias(app, 'rewrite', '--no-lint'))).toContain('Rewrote 2 imports')
  })

  it('sees that Prettier would join a shorter import', async () => {
    const app = new Project(CLI5, {
      ...ORDERED,
      ...eslintrc({
        'prettier/prettier': ['error', { printWidth: 33, semi: false }, { usePrettierrc: false }],
      }),
      'src/main.js': 'import {\n  a,\n  b,\n} from "@/utils/day"\n',
    })
    expect(await ok(alias(app, 'rewrite'))).toContain('prettier/prettier')
    await ok(alias(app, 'rewrite', '--lint-fix'))
    expect(app.read('src/main.js')).toBe('import { a, b } from "@utils/day"\n')
  })

  it('takes the folder form where a rule refuses the component alias', async () => {
    const app = new Project(CLI5, {
      ...eslintrc({ 'no-restricted-imports': ['error', { patterns: ['*:*'] }] }),
      'src/main.js': "import '@/components/Ring.vue'",
      'src/components/Ring.vue': sfc('ring'),
    })
    await ok(alias(app, 'rewrite'))
    expect(app.read('src/main.js')).toBe("import '@components/Ring.vue'")
  })
})

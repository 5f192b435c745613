import js from '@eslint/js'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** The folders of src, from the top down. Those of one row do not import each other. */
const LAYERS = [
  ['program', 'ui'],
  ['commands'],
  ['operations', 'scaffold'],
  ['tools'],
  ['hosts'],
  ['project'],
  ['editor-files'],
  ['aliases', 'write'],
  ['options', 'syntax'],
  ['base'],
]

/** These know a tool by `Tool` alone, and a bundler by `Host` and `Build`. */
const FOR_ANY_TOOL = ['project', 'operations']

/** Node and the style languages are no tools here, and `.git` and `@babel/` are only paths. */
const TOOL_NAME =
  /webpack|vite|rollup|vue.?cli|jest|mocha|cypress|storybook|histoire|eslint|stylelint|prettier|typescript|postcss|tailwind|electron|unplugin|(?<!@)babel|(?<!\.)\bgit\b/i

/** Checks imports and code. A comment may name a tool, as an example or as a reason. */
const namesNoTool = {
  create: context => ({
    Program({ tokens }) {
      for (const token of tokens) {
        const [name] = TOOL_NAME.exec(token.value) ?? []
        if (!name) continue
        const message = `What is special to ${name} belongs in src/tools or src/hosts.`
        context.report({ loc: token.loc, message })
      }
    },
  }),
}

const forbid = (folders, message) => ({ regex: `^(\\.\\./)+(${folders.join('|')})/`, message })

const importsRunDownward = LAYERS.flatMap((row, index) =>
  row.map(folder => {
    const above = LAYERS.slice(0, index + 1)
      .flat()
      .filter(other => other !== folder)
    const patterns = [forbid(above, `src/${folder} imports only from the layers below it.`)]
    if (FOR_ANY_TOOL.includes(folder))
      patterns.push(
        forbid(['tools', 'hosts'], `src/${folder} knows them by their interfaces alone.`),
      )
    return {
      files: [`src/${folder}/**/*.ts`],
      rules: { 'no-restricted-imports': ['error', { patterns }] },
    }
  }),
)

export default defineConfig(
  globalIgnores(['**/dist', '**/.work', 'test/hosts', 'test/fixtures', '**/auto-alias.d.ts']),
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { 'no-nested-ternary': 'error' } },
  importsRunDownward,
  {
    files: FOR_ANY_TOOL.map(folder => `src/${folder}/**/*.ts`),
    plugins: { layout: { rules: { 'names-no-tool': namesNoTool } } },
    rules: { 'layout/names-no-tool': 'error' },
  },
  {
    files: ['src/**/*.ts', 'generator/**/*.ts', 'prompts.ts', 'ui.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': [
        'error',
        { disallowTypeAnnotations: false, fixStyle: 'inline-type-imports' },
      ],
      '@typescript-eslint/no-import-type-side-effects': 'error',
      'no-duplicate-imports': 'error',
      // The types of Node 20 declare these whatever `lib` says, and Node 14 lacks them.
      'no-restricted-properties': ['error', { property: 'at', allowObjects: ['idle'] }],
      'no-restricted-globals': ['error', 'AbortController', 'structuredClone', 'fetch'],
      // Most runs need none of these, and synchronous code can load them on use only with `require`.
      '@typescript-eslint/no-require-imports': [
        'error',
        {
          allow: [
            '^change-case$',
            '^picomatch$',
            '^@babel/(parser|traverse)$',
            '^@vue/compiler-sfc$',
            '^dotenv$',
            '^parse5$',
            '^fast-glob$',
            '^js-yaml$',
            '^shell-quote$',
          ],
        },
      ],
    },
  },
  { files: ['*.js', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
)

import js from '@eslint/js'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** The folders of src, from the top down. Those of one row do not import each other. */
const LAYERS = [
  ['program'],
  ['commands', 'ui'],
  ['imports'],
  ['scaffold'],
  ['service'],
  ['webpack', 'vite-host'],
  ['tools', 'host'],
  ['sync', 'journal'],
  ['aliases'],
  ['options', 'edit', 'scripts'],
  ['base'],
]

const FOR_ANY_HOST = ['commands', 'imports', 'scaffold']
const HOSTS = ['service', 'webpack', 'vite-host']

const forbid = (folders, message) => ({ regex: `^(\\.\\./)+(${folders.join('|')})/`, message })

const importsRunDownward = LAYERS.flatMap((row, index) =>
  row.map(folder => {
    const above = LAYERS.slice(0, index + 1)
      .flat()
      .filter(other => other !== folder)
    const patterns = [forbid(above, `src/${folder} imports only from the layers below it.`)]
    if (FOR_ANY_HOST.includes(folder))
      patterns.push(forbid(HOSTS, `src/${folder} knows its host by src/host alone.`))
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
    files: ['src/**/*.ts', 'generator/**/*.ts', 'prompts.ts', 'ui.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      // The types of Node 20 declare these whatever `lib` says, and Node 14 lacks them.
      'no-restricted-properties': ['error', { property: 'at' }],
      'no-restricted-globals': ['error', 'AbortController', 'structuredClone', 'fetch'],
      // Plugin set-up is synchronous, so these can only be loaded on use with `require`.
      '@typescript-eslint/no-require-imports': [
        'error',
        { allow: ['^change-case$', '^picomatch$', '^@babel/traverse$', '^parse5$'] },
      ],
    },
  },
  { files: ['*.js', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
)

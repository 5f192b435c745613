import js from '@eslint/js'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

export default defineConfig(
  globalIgnores(['**/dist', '**/.work', 'test/hosts', '**/auto-alias.d.ts']),
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'generator/**/*.ts', 'prompts.ts', 'ui.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      // Plugin set-up is synchronous, so these can only be loaded on use with `require`.
      '@typescript-eslint/no-require-imports': [
        'error',
        { allow: ['^change-case$', '^picomatch$'] },
      ],
    },
  },
  { files: ['*.js', 'bench/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
)

/** A rewrite of these sources breaks the rule of `IMPORT_ORDER`. */
export const ORDERED = {
  'src/main.js': "import page from '@/views/page'\n\nconsole.log(page)\n",
  'src/views/page.js':
    "import own from './own'\nimport day from '../utils/day'\n\nexport default [own, day];\n",
  'src/views/own.js': 'export default 1\n',
  'src/utils/day.js': 'export default 1\n',
}
export const eslintrc = (rules: object) => ({
  '.eslintrc.json': {
    root: true,
    parserOptions: { ecmaVersion: 2018, sourceType: 'module' },
    plugins: ['import', 'prettier'],
    rules,
  },
})
export const IMPORT_ORDER = eslintrc({
  'import/order': ['error', { groups: ['external', 'sibling', 'parent'] }],
  semi: ['warn', 'never'],
})

import { describe, expect, it } from 'vitest'
import { planPluginInConfig } from '../../src/hosts/vite/add-plugin'
import { projectAliasesOf } from '../../src/hosts/vite/aliases'
import { nameOfRun, runsOf } from '../../src/hosts/vite/runs'
import { tempFolder } from '../support/folder'

function withPlugin(text: string, name = 'vite.config.ts') {
  const folder = tempFolder({ [name]: text })
  return String(planPluginInConfig(folder.dir, folder.path(name), 'p')[0].after)
}
const IMPORT = "import autoAlias from 'p/vite'\n"

describe('adding the plugin to a config', () => {
  it.each([
    [
      'import a from "a"; // why\r\nimport b from "./b";\r\nexport default defineConfig({\r\n  plugins: [\r\n    a(),\r\n  ],\r\n});\r\n',
      'import a from "a"; // why\r\nimport autoAlias from "p/vite";\r\nimport b from "./b";\r\nexport default defineConfig({\r\n  plugins: [\r\n    a(),\r\n    autoAlias(),\r\n  ],\r\n});\r\n',
    ],
    [
      'export default ({ mode }): Config => ({ plugins: all(mode) })',
      `${IMPORT}\nexport default ({ mode }): Config => ({ plugins: [all(mode), autoAlias()] })`,
    ],
    [
      "import { plugins } from './p'\nexport default { plugins }",
      `${IMPORT}import { plugins } from './p'\nexport default { plugins: [plugins, autoAlias()] }`,
    ],
    [
      "const a = require('a')\nmodule.exports = { base: '/' }",
      "const a = require('a')\nconst autoAlias = require('p/vite')\nmodule.exports = { base: '/', plugins: [autoAlias()] }",
    ],
  ])('edits %j', (before, after) => {
    expect(withPlugin(before)).toBe(after)
  })

  it.each(['export default mergeConfig(a, b)', 'export default { plugins: [], ...more }'])(
    'gives the lines to paste for %j',
    text => {
      expect(() => withPlugin(text)).toThrow(/Cannot edit vite.config.ts safely[^]*plugins: \[auto/)
    },
  )
})

it.each([
  [/^@\//, '/app/src/', '@'],
  [/\/@\//, '/app/src/', '/@'],
  [/^#lib(\/.*)/, '/app/src$1', '#lib'],
  [/^vue$/, '/app/src', 'vue$'],
  [/^~/, '', undefined],
])('names the alias %s', (find, replacement, key) => {
  expect(projectAliasesOf([{ find, replacement }])).toEqual(
    key ? [{ key, target: '/app/src' }] : [],
  )
})

it('finds each way in which the scripts start Vite', () => {
  const scripts = {
    dev: 'vite --host --port 3000',
    stage: 'vue-tsc && cross-env API=mock vite build --mode staging',
    lib: 'vite build -c lib.config.js',
    live: 'vite --mode production',
    preview: 'vite preview',
  }
  const folder = tempFolder({ 'package.json': { scripts }, 'vite.config.js': '' })
  expect(runsOf(folder.dir).all.map(nameOfRun)).toEqual([
    'development',
    'production',
    'staging with API=mock',
    'production with --config lib.config.js',
    'production with vite serve',
  ])
})

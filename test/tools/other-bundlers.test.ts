import { expect, it } from 'vitest'
import { plainApp, rewrittenIn } from '../support/plain-commands'

it.each([
  [0, 'webpack', { 'webpack.config.js': "module.exports = { entry: './src/main.js' }" }],
  [
    0,
    'webpack --config build/own.js',
    { 'build/own.js': 'module.exports = { entry: findEntry() }' },
  ],
  [0, 'node build/run.js', { 'build/run.js': "require('webpack')({ entry: './src/main.js' })" }],
  [0, 'vite build && babel src -d lib', {}],
  [
    1,
    'sass src/mail.scss:dist/mail.css',
    { 'src/mail.scss': "@import '@/utils/a';", 'src/utils/a.scss': '' },
  ],
  [0, 'esbuild src/main.js --bundle', {}],
  [0, 'rollup -c', { 'rollup.config.mjs': "export default { input: 'src/main.js' }" }],
  [1, 'rollup -c', { 'rollup.config.mjs': "export default { input: 'src/worker.js' }" }],
  [1, 'webpack --config node_modules/@vue/cli-service/webpack.config.js', {}],
])('a rewrite changes %i imports where a script runs %j', async (edits, build, files) => {
  const app = plainApp({
    'package.json': { scripts: { build } },
    'src/main.js': "import '@/utils/day.js'",
    'src/utils/day.js': '',
    'src/worker.js': '',
    ...files,
  })
  expect(await rewrittenIn(app, '--to', 'folder')).toBe(edits)
})

import fs from 'node:fs'
import path from 'node:path'
import { expect, it } from 'vitest'
import type { Files } from '../support/folder'
import { alias, inProcess } from '../support/in-process'
import { REPO } from '../support/places'
import { ok, run } from '../support/process'
import { Project, sfc, TOOLS } from '../support/project'

/**
 * The code block of docs/tools.md that starts with this text, so that what is tested is what users
 * copy.
 */
function recipe(start: string) {
  const blocks = fs.readFileSync(path.join(REPO, 'docs/tools.md'), 'utf8').split(/```(?:js|sh)?\n/)
  return blocks.find(block => block.startsWith(start))!
}

async function createApp(files: Files, packages: string[] = []) {
  const app = new Project(
    TOOLS,
    {
      'src/main.js':
        "import App from '@components:AppShell';\nimport date from '@utils/date';\n\nApp.date = date;\n",
      'src/components/AppShell.vue':
        "<script>\nimport Ring from '@components:BigRing';\n\nexport default { Ring };\n</script>\n",
      'src/components/charts/BigRing.vue': sfc('ring'),
      'src/components/DeadCard.vue': sfc('dead'),
      'src/utils/date.js': 'export default 1;\n',
      ...files,
    },
    { packages },
  )
  await ok(alias(app, 'sync'))
  return app
}

it.each([6, 7])('airbnb %i accepts the aliases, and flags a wrong one', async version => {
  const app = await createApp({
    '.eslintrc.js': `${recipe('// .eslintrc.js\nmodule.exports')}\nmodule.exports.root = true`,
    'src/bad.js': "import '@components:Rign';\n",
  })
  app.link(
    'node_modules/@vue/eslint-config-airbnb',
    app.hostFile(`eslint-config-airbnb-${version}`),
  )
  const args = [
    app.hostFile('eslint/bin/eslint.js'),
    '--format',
    'json',
    '--ext',
    '.js,.vue',
    'src',
  ]
  const { stdout } = await run(process.execPath, args, app.dir, { ESLINT_USE_FLAT_CONFIG: 'false' })
  const problems = JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId }) => `${path.basename(filePath)} ${ruleId}`),
  )
  expect(problems).toEqual(['bad.js import/no-unresolved'])
})

it('knip finds the dead component, and no unlisted dependency', async () => {
  const app = await createApp({ 'knip.config.js': recipe('// knip.config.js') })
  const { output } = await app.node(
    app.hostFile('knip/bin/knip.js'),
    '--include',
    'files,unlisted,unresolved',
  )
  expect(output.trim().split(/\s*\n/)).toEqual(['Unused files (1)', 'src/components/DeadCard.vue'])
})

it('depcheck finds a missing package, and no alias', async () => {
  const app = await createApp(
    {
      'depcheck.cjs': recipe('// depcheck.cjs'),
      'src/more.js': "import 'left-out'",
    },
    ['depcheck'],
  )
  expect(await ok(app.node('depcheck.cjs'))).toBe("[ 'left-out' ]\n")
})

it.each(['prettier-1', 'prettier-3'])(
  'a new page and its route pass %s with a printWidth of its own',
  async name => {
    const app = new Project(
      TOOLS,
      {
        '.prettierrc': '{ "printWidth": 120 }',
        'src/router/index.js':
          'import { createRouter } from "vue-router";\n\nexport default createRouter({ routes: [] });\n',
      },
      { packages: ['vue-router', 'prettier'] },
    )
    app.link('node_modules/prettier', app.hostFile(name))
    await ok(inProcess(app, 'add-page', 'AccountSettings'))
    expect(app.read('src/router/index.js')).toMatch(
      /component: \(\) => import\(.*AccountSettings.vue"\)/,
    )
    const bin = app.hostFile(
      name === 'prettier-1' ? `${name}/bin-prettier.js` : `${name}/bin/prettier.cjs`,
    )
    expect(await ok(app.node(bin, '--check', 'src/**/*.{js,vue}'))).toContain('All matched files')
  },
)

const CYCLE = {
  'src/components/charts/BigRing.vue':
    "<script>\nimport Shell from '@components:AppShell';\n\nexport default { Shell };\n</script>\n",
}

it('madge finds a cycle through component aliases', async () => {
  const app = await createApp(CYCLE)
  app.link('node_modules/@vue/cli-service', app.hostFile('@vue/cli-service'))
  const args = recipe('npx madge').trim().split(' ').slice(2)
  const { stdout } = await app.node(app.hostFile('madge/bin/cli.js'), ...args, '--json')
  expect(JSON.parse(stdout)).toEqual([['components/AppShell.vue', 'components/charts/BigRing.vue']])
})

it('dependency-cruiser finds a cycle through component aliases', async () => {
  const app = await createApp({
    ...CYCLE,
    '.dependency-cruiser.js': recipe('// .dependency-cruiser.js'),
  })
  const { output } = await app.node(app.hostFile('.bin/depcruise'), 'src')
  expect(output).toMatch(/no-cycles: src\/components\/AppShell.vue[^]*BigRing.vue[^]*1 errors/)
})

it('Rsbuild builds with folder and component aliases', async () => {
  const app = await createApp({ 'rsbuild.config.mjs': recipe('// rsbuild.config.mjs') })
  app.write({
    'src/main.js': "import Ring from '@components:BigRing'\nimport '@utils/log'\nconsole.log(Ring)",
    'src/utils/log.js': "console.log('is-date')",
  })
  await ok(app.node(app.hostFile('@rsbuild/core/bin/rsbuild.js'), 'build'))
  expect(app.emitted()).toMatch(/"ring"[^]*is-date|is-date[^]*"ring"/)
})

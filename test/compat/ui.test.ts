import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import type { Page } from 'playwright-core'
import { expect, it } from 'vitest'
import { openPage } from '../support/browser'
import { PACKAGE, PLUGIN_DIR, REPO } from '../support/places'
import { ok, sleep, until } from '../support/process'
import { CLI5, HOSTS, Project, sfc, vueConfig } from '../support/project'
import { startUi } from '../support/vue-ui'

const CONFIG = `// The team's config.
module.exports = {
  pluginOptions: {
    other: { token: process.env.HOME }, // not ours
    autoAlias: {
      prefix: '@', // agreed on
      sync: !process.env.NO_SYNC
    }
  }
}
`
const APP = {
  'vue.config.js': CONFIG,
  'jsconfig.json': '{}',
  'src/utils/a.js': '',
  'src/types/a.js': '',
  'src/components/charts/Ring.vue': sfc('ring'),
}

const field = (page: Page, label: string) =>
  page.locator('.prompt:visible', { has: page.locator('.name').getByText(label, { exact: true }) })
const button = (page: Page, label: string) =>
  page.locator('.vue-ui-button:visible').getByText(label, { exact: true }).first()

/** The form sends an answer a moment after the last key. */
async function type(page: Page, label: string, text: string) {
  const answered = page
    .waitForResponse(response => response.request().postData()?.includes('promptAnswer') ?? false, {
      timeout: 2000,
    })
    .catch(() => {})
  await field(page, label).locator('input, textarea').fill(text)
  await answered
}

/** With `SCREENSHOTS=1` it is left in test/.work, for a person to look at. */
async function screenshot(page: Page, name: string) {
  if (!process.env.SCREENSHOTS) return
  await sleep(500)
  await page.screenshot({ path: path.join(REPO, 'test/.work', `${name}.png`) })
}

it.for(HOSTS)(
  'the panel saves one key of a $name project, and shows it after a reload',
  async (host, context) => {
    const page = await openPage(context)
    const app = new Project(host, APP)
    const { url } = await startUi(app)
    const open = () => page.goto(`${url}/configuration/auto-alias.config`)
    await open()
    await field(page, 'Keep the editor files up to date')
      .getByText('Computed in vue.config.js, so change it there: !process.env.NO_SYNC')
      .waitFor()
    await screenshot(page, `${host.name}-panel`)

    await type(page, 'Prefix', 'a b')
    await page.getByText('Prefix must be text such as').waitFor()
    await type(page, 'Prefix', '#')
    await button(page, 'Save changes').click()
    await until(() => expect(app.read('jsconfig.json')).toContain('#utils/*'))
    expect(app.read('vue.config.js')).toBe(CONFIG.replace("'@'", "'#'"))

    await open()
    await expect
      .poll(() => field(page, 'Prefix').locator('input').inputValue(), { timeout: 30_000 })
      .toBe('#')
    await button(page, 'Scaffolding').click()
    await screenshot(page, `${host.name}-scaffolding`)
    await button(page, 'Current aliases').click()
    await field(page, '#components:Ring')
      .getByText('src/components/charts/Ring.vue')
      .first()
      .waitFor()
  },
)

it('the panel shows skipped names, a refused save and a config that it cannot edit', async context => {
  const page = await openPage(context)
  const app = new Project(CLI5, APP)
  const { url } = await startUi(app)
  await page.goto(`${url}/configuration/auto-alias.config`)
  await button(page, 'Current aliases').click()
  await field(page, '@types').getByText('TypeScript refuses').waitFor()
  expect(await field(page, '@types').innerText()).toContain(
    'in the "Extra aliases" field: @app-types = ./src/types',
  )
  expect(await page.locator('.prompt:visible :is(.vue-ui-select, input)').count()).toBe(0)
  await screenshot(page, 'result')

  await button(page, 'Aliases').click()
  await type(page, 'Extra aliases', 'env ./env.js')
  await page.getByText('Extra aliases must be lines such as').waitFor()
  await type(page, 'Extra aliases', 'env = ./env.js')
  const unsafe = 'module.exports = Object.assign({}, {})'
  app.write({ 'vue.config.js': unsafe })
  await button(page, 'Save changes').click()
  await page.getByText('Cannot edit vue.config.js safely').first().waitFor()
  await field(page, 'Prefix').getByText('cannot be edited safely from here').waitFor()
  await screenshot(page, 'refused')
  expect(app.read('vue.config.js')).toBe(unsafe)
})

it('the suggestion syncs, and tasks run from their forms', async context => {
  const page = await openPage(context)
  const app = new Project(CLI5, APP)
  await ok(app.vue('invoke', 'auto-alias', '--no-example'))
  app.write({ 'src/fresh/a.js': "import '@/utils/a'" })
  const { url, query } = await startUi(app)
  await page.goto(`${url}/tasks`)
  await page.getByText('Sync aliases').first().click()
  await screenshot(page, 'suggestion')
  await button(page, 'Continue').click()
  await until(() => expect(app.read('jsconfig.json')).toContain('@fresh/*'))

  const runTask = async (name: string, answers: Record<string, string>) => {
    await page.locator('.task-item', { hasText: name }).click()
    await page.locator('.project-task-details .header', { hasText: name }).waitFor()
    await button(page, 'Parameters').click()
    for (const [label, text] of Object.entries(answers)) await type(page, label, text)
    await screenshot(page, `task-${name}`)
    if (name !== 'alias uses') {
      const topRows = (await page.locator('.prompt:visible').allInnerTexts()).slice(0, 2)
      expect(topRows.join()).toContain('Dry run')
    }
    await button(page, 'Save').click()
    await button(page, 'Run task').click()
    await page
      .locator('.task-item.status-done, .task-item.status-error', { hasText: name })
      .waitFor()
  }
  await runTask('add-component', { Name: 'user/UserCard' })
  await screenshot(page, 'task-done')
  expect(app.read('src/components/user/UserCard.vue')).toContain('User card')

  app.write({ 'src/my routes.js': 'export default []' })
  await runTask('add-page', {
    Name: 'About',
    Path: "/:id(\\d+);$HOME's",
    'Router file': 'src/my routes.js',
  })
  expect(app.read('src/my routes.js')).toContain("path: '/:id(\\\\d+);$HOME\\'s'")

  const before = app.snapshot()
  await runTask('alias rewrite', {})
  expect([await page.locator('.task-item.status-done').count(), app.snapshot()]).toEqual([
    3,
    before,
  ])

  await runTask('alias move', { From: '@components:Ring', To: 'src/my parts/' })
  await page.locator('.task-item.status-done', { hasText: 'alias move' }).waitFor()

  await runTask('alias undo', {})
  await page.locator('.task-item.status-done', { hasText: 'alias undo' }).waitFor()

  await runTask('alias uses', {})
  const { tasks } = await query('{ tasks { logs { text } } }')
  expect(JSON.stringify(tasks)).toContain('Fill in File, folder or alias under')
})

it('the panel saves nothing after a task was opened in a second tab, and a save can be undone', async context => {
  const [page, second] = [await openPage(context), await openPage(context)]
  const config = CONFIG.replace("prefix: '@',", "ignore: ['old'], prefix: '@',")
  const app = new Project(CLI5, { ...APP, 'vue.config.js': config })
  const { url } = await startUi(app)
  await page.goto(`${url}/configuration/auto-alias.config`)
  await type(page, 'Prefix', '#')
  await second.goto(`${url}/tasks`)
  await second.locator('.task-item', { hasText: 'alias move' }).click()
  await button(second, 'Parameters').click()
  await field(second, 'Dry run').waitFor()

  await button(page, 'Save changes').click()
  await field(page, 'Nothing was saved').getByText('Another tab has opened').waitFor()
  await screenshot(page, 'displaced')
  expect(app.read('vue.config.js')).toBe(config)
  await button(page, 'Save changes').click()
  await until(() => expect(app.read('jsconfig.json')).toContain('#utils/*'))
  expect(app.read('vue.config.js')).toBe(config.replace("'@'", "'#'"))
  await ok(app.service('alias', 'undo'))
  expect([app.read('vue.config.js'), app.read('jsconfig.json')]).toEqual([
    config,
    expect.stringContaining('@utils/*'),
  ])
})

const PANEL = '/configuration/auto-alias.config'
const valueIn = (page: Page, label: string) => field(page, label).locator('input').inputValue()

/** Waits for the page to read the panel again, which it does after each save. */
async function savePanel(page: Page) {
  await button(page, 'Save changes').click()
  await button(page, 'Refresh').waitFor()
}

it('the panel says how many imports would break, and saves at the second click', async context => {
  const page = await openPage(context)
  const main = "import '@utils/a'\nimport '@components:Ring'"
  const app = new Project(CLI5, { ...APP, 'src/main.js': main })
  await ok(app.service('alias', 'sync'))
  const { url } = await startUi(app)
  const warnsOf = async (text: string) => {
    const before = app.snapshot()
    await button(page, 'Save changes').click()
    await field(page, 'Nothing was saved').getByText(text).waitFor()
    expect(app.snapshot()).toEqual(before)
  }
  await page.goto(url + PANEL)
  await type(page, 'Ignore', 'types')
  await savePanel(page)
  expect(app.read('vue.config.js')).toContain("ignore: ['types']")

  await type(page, 'Component folders', '')
  await warnsOf('would break 1 import: @components:Ring in src/main.js.')
  await type(page, 'Prefix', '#')
  await warnsOf('would break 2 imports: @utils/a in src/main.js')
  await screenshot(page, 'broken-imports')
  await savePanel(page)
  expect(app.read('vue.config.js')).toMatch(/prefix: '#'.*components: \[\]/s)
})

it('a tab that has not shown the warning does not save past it', async context => {
  const tabs = [await openPage(context), await openPage(context)]
  const app = new Project(CLI5, { ...APP, 'src/main.js': "import '@utils/a'" })
  const { url } = await startUi(app)
  for (const tab of tabs) {
    await tab.goto(url + PANEL)
    await type(tab, 'Prefix', '#')
  }
  for (const tab of tabs) {
    await button(tab, 'Save changes').click()
    await field(tab, 'Nothing was saved').getByText('would break 1 import').waitFor()
  }
  expect(app.read('vue.config.js')).toBe(CONFIG)
})

it('what was typed can be saved after visits to another panel', async context => {
  const page = await openPage(context)
  const app = new Project(CLI5, APP)
  const { url } = await startUi(app)
  const visit = (name: string) => page.locator('.configuration-item', { hasText: name }).click()
  await page.goto(url + PANEL)
  await type(page, 'Prefix', '#')
  for (let visits = 0; visits < 2; visits++) {
    await visit('Vue CLI')
    await field(page, 'Public Path').waitFor()
    await visit('Auto alias')
    await field(page, 'Nothing was saved').getByText('save again').waitFor()
    // The page shows its cached form until the read has ended.
    await sleep(3000)
    await button(page, 'Save changes').waitFor()
  }
  await savePanel(page)
  expect(app.read('vue.config.js')).toBe(CONFIG.replace("'@'", "'#'"))
})

it('a panel in two tabs saves only what the clicking tab shows', async context => {
  const [page, second] = [await openPage(context), await openPage(context)]
  const app = new Project(CLI5, APP)
  const { url } = await startUi(app)
  const refusedIn = async (tab: Page) => {
    const before = app.snapshot()
    await button(tab, 'Save changes').click()
    await field(tab, 'Nothing was saved').getByText('Another tab has opened').waitFor()
    expect(app.snapshot()).toEqual(before)
  }
  await page.goto(url + PANEL)
  await type(page, 'Prefix', '#')
  await second.goto(url + PANEL)
  await type(second, 'Ignore', 'types')

  await refusedIn(page)
  expect([await valueIn(page, 'Prefix'), await valueIn(page, 'Ignore')]).toEqual(['#', ''])
  await savePanel(page)
  expect(app.read('vue.config.js')).toBe(CONFIG.replace("'@'", "'#'"))

  await refusedIn(second)
  await savePanel(second)
  expect(app.read('vue.config.js')).toMatch(/prefix: '#'.*ignore: \['types'\]/s)

  await type(second, 'Prefix', '~')
  await second.reload()
  await type(second, 'Prefix', '%')
  await savePanel(second)
  expect(app.read('vue.config.js')).toContain("prefix: '%'")
})

it('a task in two tabs runs only what the clicking tab shows', async context => {
  const [page, second] = [await openPage(context), await openPage(context)]
  const app = new Project(CLI5, APP)
  const { url, query } = await startUi(app)
  const before = app.snapshot()
  const openForm = async (tab: Page) => {
    await tab.goto(`${url}/tasks`)
    await tab.locator('.task-item', { hasText: 'alias move' }).click()
    await button(tab, 'Parameters').click()
    await field(tab, 'Dry run').waitFor()
  }
  const toggle = (tab: Page, label: string) => field(tab, label).locator('.vue-ui-switch').click()
  const saveForm = async (tab: Page) => {
    await button(tab, 'Save').click()
    await field(tab, 'Dry run').waitFor({ state: 'hidden' })
  }
  const run = async (tab: Page) => {
    const id = `${app.dir}:alias move`
    await query('mutation ($id: ID!) { taskLogsClear(id: $id) { id } }', { id })
    await button(tab, 'Run task').click()
    return until(async () => {
      const { task } = await query('query ($id: ID!) { task(id: $id) { status logs { text } } }', {
        id,
      })
      expect(JSON.stringify(task)).toMatch(/"(done|error)".*Total task duration/)
      return JSON.stringify(task.logs)
    })
  }
  await openForm(page)
  await openForm(second)
  await type(second, 'From', 'src/utils/a.js')
  await type(second, 'To', 'src/b.js')
  await toggle(second, 'Dry run')
  await saveForm(second)

  // The reply to Save brings the first tab the answers of the second, behind the closing form.
  await saveForm(page)
  expect(await run(page)).toContain('Another tab has opened')
  await second.close()
  expect(await run(page)).toContain('Another tab has opened')

  await page.reload()
  expect(await run(page)).toMatch(/rename to src\/b.js.*Dry run/)
  expect(app.snapshot()).toEqual(before)

  // In one tab, neither a form that is closed unsaved nor a field that comes back is a difference.
  await button(page, 'Parameters').click()
  await type(page, 'To', 'src/c.js')
  await page.locator('.vue-ui-modal .close-button').click()
  await field(page, 'Dry run').waitFor({ state: 'hidden' })
  expect(await run(page)).toMatch(/rename to src\/b.js.*Dry run/)
  await button(page, 'Parameters').click()
  await toggle(page, 'Dry run')
  await toggle(page, 'Verify')
  await toggle(page, 'Dry run')
  await field(page, 'Verify').waitFor({ state: 'hidden' })
  await toggle(page, 'Dry run')
  await saveForm(page)
  await run(page)
  expect(app.has('src/b.js')).toBe(true)
})

/** The requests that the dashboard's pages make. */
async function dashboardOf(app: Project) {
  const { query, stop } = await startUi(app)
  const PROMPTS = 'prompts { id message description value }'
  const byLabel = prompts => Object.fromEntries(prompts.map(prompt => [prompt.message, prompt]))
  const idOf = async (name: string) =>
    (await query('{ tasks { id name } }')).tasks.find(task => task.name === name).id
  const task = async (name: string, fields: string) =>
    (await query(`query ($id: ID!) { task(id: $id) { ${fields} } }`, { id: await idOf(name) })).task
  return {
    query,
    stop,
    saveTask: async (name: string) =>
      query('mutation ($id: ID!) { taskSaveParameters(id: $id) { id } }', { id: await idOf(name) }),
    openTask: async (name: string) => byLabel((await task(name, PROMPTS)).prompts),
    async runTask(name: string) {
      const change = async (action: string) =>
        query(`mutation ($id: ID!) { ${action}(id: $id) { id } }`, { id: await idOf(name) })
      await change('taskLogsClear')
      await change('taskRun')
      await until(async () => expect((await task(name, 'status')).status).not.toBe('running'))
      return JSON.stringify(await task(name, 'logs { text }'))
    },
    async openPanel() {
      const { configuration } = await query(
        `{ configuration(id: "auto-alias.config") { tabs { ${PROMPTS} } } }`,
      )
      return byLabel(configuration.tabs[0].prompts)
    },
    save: () => query('mutation { configurationSave(id: "auto-alias.config") { id } }'),
    answer: ({ id }, value: unknown) =>
      query('mutation ($input: PromptInput!) { promptAnswer(input: $input) { id } }', {
        input: { id, value: JSON.stringify(value) },
      }),
    async suggestions() {
      await query('mutation { viewOpen(id: "vue-project-tasks") }')
      const { suggestions } = await query('{ suggestions { id label } }')
      return suggestions.filter(({ id }) => id.startsWith('auto-alias')).map(({ label }) => label)
    },
  }
}

const DELETING = 'alias unused --delete'
const WITH_DEAD_CODE = { ...APP, 'src/main.js': '', 'src/old.js': '' }

it('the task that lists dead code never deletes, whatever an earlier release saved', async () => {
  const app = new Project(CLI5, WITH_DEAD_CODE)
  const answers = {
    delete: true,
    'dry-run': false,
    'alias unused:delete': true,
    'alias unused:dry-run': false,
  }
  app.write({ '../ui-db/db.json': { tasks: [{ id: `${app.dir}:alias unused`, answers }] } })
  const ui = await dashboardOf(app)
  expect(await ui.openTask('alias unused')).not.toHaveProperty('Delete')
  expect(await ui.runTask('alias unused')).toMatch(/src\/old.js.*unused/)
  expect(app.has('src/old.js')).toBe(true)
})

it('Dry run comes back on after a real deletion, and after a restart', async () => {
  const app = new Project(CLI5, WITH_DEAD_CODE)
  const first = await dashboardOf(app)
  const form = await first.openTask(DELETING)
  expect(await first.runTask(DELETING)).toContain('Would delete')
  await first.answer(form['Dry run'], false)
  await first.answer(form['File or folder'], 'src/old.js')
  await first.saveTask(DELETING)
  expect(await first.runTask(DELETING)).toContain('--yes')
  expect(app.has('src/old.js')).toBe(false)

  app.write({ 'src/old.js': '' })
  expect(await first.runTask(DELETING)).toContain('Would delete')
  await first.stop()
  const second = await dashboardOf(app)
  expect(await second.runTask(DELETING)).toContain('Would delete')
  expect(await second.openTask(DELETING)).toMatchObject({
    'Dry run': { value: 'true' },
    'File or folder': { value: '"src/old.js"' },
  })
  expect(await second.runTask(DELETING)).toContain('Would delete')
  expect(app.has('src/old.js')).toBe(true)
})

it('each task that starts as a dry run does so, whatever was saved', async () => {
  const app = new Project(CLI5, APP)
  const names = ['alias rewrite', 'alias move', 'alias undo', DELETING]
  const tasks = names.map(name => ({
    id: `${app.dir}:${name}`,
    answers: { 'dry-run': false, [`${name}:dry-run`]: false },
  }))
  app.write({ '../ui-db/db.json': { tasks } })
  const ui = await dashboardOf(app)
  for (const name of names) expect((await ui.openTask(name))['Dry run'].value).toBe('true')
})

it('the open page shows that Dry run is back on after a real run', async context => {
  const page = await openPage(context)
  const app = new Project(CLI5, APP)
  const { url } = await startUi(app)
  await page.goto(`${url}/tasks`)
  await page.locator('.task-item', { hasText: 'alias move' }).click()
  const dryRun = field(page, 'Dry run').locator('.vue-ui-switch')
  const isOn = async () => (await dryRun.getAttribute('class'))?.includes('selected')
  for (const [from, to] of [
    ['src/utils/a.js', 'src/b.js'],
    ['src/b.js', 'src/c.js'],
  ]) {
    await button(page, 'Parameters').click()
    expect(await isOn()).toBe(true)
    await type(page, 'From', from)
    await type(page, 'To', to)
    await dryRun.click()
    await expect.poll(isOn).toBe(false)
    await button(page, 'Save').click()
    await button(page, 'Run task').click()
    await until(() => expect(app.has(to)).toBe(true))
    await page.locator('.task-item.status-done', { hasText: 'alias move' }).waitFor()
    await screenshot(page, 'real-run')
  }
})

it("a task never runs on another's answers", async () => {
  const app = new Project(CLI5, APP)
  // As an earlier release had it saved.
  const saved = {
    id: `${app.dir}:alias move`,
    answers: { words: ' src/utils/a.js', lastWord: 'src/b.js ' },
  }
  app.write({ '../ui-db/db.json': { tasks: [saved] } })
  const ui = await dashboardOf(app)
  const before = app.snapshot()

  const sync = await ui.openTask('alias sync')
  await ui.answer(sync['Dry run'], true)
  await ui.openTask('alias move')
  await ui.answer(sync['Dry run'], false)
  expect(await ui.runTask('alias sync')).toContain('Another tab has opened')
  expect(await ui.runTask('alias move')).toMatch(/rename to src\/b.js.*Dry run/)
  expect(app.snapshot()).toEqual(before)
})

it('the panel saves all or nothing, keeps what was typed, and minds the file', async () => {
  const app = new Project(CLI5, { ...APP, 'vue.config.js': vueConfig() })
  const ui = await dashboardOf(app)
  let form = await ui.openPanel()
  const saveWith = async (answers: Record<string, string>) => {
    for (const [label, value] of Object.entries(answers)) await ui.answer(form[label], value)
    await ui.save()
    form = await ui.openPanel()
    return form['Nothing was saved']?.description
  }
  expect(await saveWith({ Prefix: '# ', Ignore: 'src/types' })).toContain(
    'write types for src/types',
  )
  expect(await saveWith({ Ignore: '@types', 'Extra aliases': '@x = src/utils' })).toMatch(
    /write types for @types.*write .\/src\/utils/,
  )
  expect(await saveWith({ Ignore: 'types', 'Extra aliases': 'x = ./a\nx = ./b' })).toContain(
    'Two lines define x',
  )
  await ui.query('{ configuration(id: "org.vue.vue-cli") { tabs { id } } }')
  expect(await saveWith({})).toContain('Another tab has opened')
  expect(app.read('vue.config.js')).toBe(vueConfig())

  app.write({ 'vue.config.js': vueConfig({ ignore: ['old'], case: 'camelCase' }) })
  expect(await saveWith({ 'Extra aliases': '' })).toContain(
    'Ignore was changed in the file meanwhile, to "old"',
  )
  expect(await saveWith({ Ignore: 'old, types' })).toBeUndefined()
  expect(['Prefix', 'Ignore', 'Case'].map(label => form[label].value)).toEqual([
    '"#"',
    '"old, types"',
    '"camelCase"',
  ])
})

it('the suggestions follow the config and the files', async () => {
  const app = new Project(CLI5, { ...APP, 'vue.config.js': vueConfig() })
  await ok(app.service('alias', 'sync'))
  const ui = await dashboardOf(app)
  expect(await ui.suggestions()).toEqual([])
  app.write({ 'vue.config.js': vueConfig({ prefix: '#' }) })
  expect(await ui.suggestions()).toEqual(['Sync aliases'])
  fs.chmodSync(app.path('jsconfig.json'), 0o444)
  await ui.query('mutation { suggestionActivate(input: { id: "auto-alias.stale" }) { id } }')
  expect(await ui.suggestions()).toContain('Aliases were not synced')
  fs.chmodSync(app.path('jsconfig.json'), 0o644)
  await ok(app.service('alias', 'sync'))
  expect(await ui.suggestions()).toEqual([])
})

it('the install wizard shows the prompts with their descriptions', async context => {
  const page = await openPage(context)
  const app = new Project(CLI5, APP)
  const { url, query } = await startUi(app)
  // The wizard's way to add a plugin from a folder: no registry is involved.
  await query('mutation ($path: String!) { folderOpen(path: $path) { path } }', {
    path: PLUGIN_DIR,
  })
  await query('mutation { pluginInstallLocal { id } }')
  await page.goto(`${url}/plugins/add`)
  await field(page, 'Add an example component?')
    .getByText('AliasExample.vue shows an alias in use')
    .waitFor()
  await screenshot(page, 'wizard')
  expect(await page.locator('.prompt:visible').count()).toBe(
    createRequire(PLUGIN_DIR + path.sep)('./prompts')().length,
  )
  expect(app.has(`node_modules/${PACKAGE}/prompts.js`)).toBe(true)
})

it('ships an opaque logo of 84 by 84', () => {
  const logo = fs.readFileSync(path.join(PLUGIN_DIR, 'logo.png'))
  const TRUECOLOUR_WITHOUT_ALPHA = 2
  expect([logo.readUInt32BE(16), logo.readUInt32BE(20), logo[25]]).toEqual([
    84,
    84,
    TRUECOLOUR_WITHOUT_ALPHA,
  ])
})

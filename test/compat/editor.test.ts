import { createRequire } from 'node:module'
import path from 'node:path'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { fixture } from '../support/fixture'
import { alias, inProcess } from '../support/in-process'
import { HOSTS_DIR } from '../support/places'
import { ok, run } from '../support/process'
import { CLI5, Project, TOOLS } from '../support/project'
import { typeScriptFiles } from '../support/sources'
import { launchTsServer } from '../support/tsserver'

const component = (text: string) =>
  `<script setup>\ndefineProps({ ${text}: String })\n</script>\n<template><p /></template>\n`
const COMPONENTS = {
  'src/components/charts/Ring.vue': component('share'),
  'src/components/Avatar.vue': component('name'),
  'src/components/Zoom/index.vue': component('scale'),
}

describe.each(['js', 'ts'])('the editor, in a %s project', extension => {
  const main = `src/main.${extension}`
  let app: Project, editor: ReturnType<typeof launchTsServer>
  beforeAll(async () => {
    app = new Project(TOOLS, {
      ...(extension === 'ts' && typeScriptFiles(3, { types: [] })),
      ...COMPONENTS,
      [main]:
        "import Ring from '@components:Ring'\nimport Zoom from '@components:Zoom'\nimport { date } from '@utils/date'\n",
      [`src/fresh.${extension}`]: 'export const a = 1;\nRin\ndat\n',
      [`src/utils/date.${extension}`]: 'export const date = 1',
    })
    await ok(alias(app, 'sync'))
    editor = launchTsServer(app)
    editor.open(main)
    editor.open(`src/fresh.${extension}`)
  })
  afterAll(() => editor?.stop())

  it('opens the component on a click on its request', async () => {
    expect([await editor.click(main, 1), await editor.click(main, 2)]).toEqual([
      'src/components/charts/Ring.vue',
      'src/components/Zoom/index.vue',
    ])
  })

  it.each([
    [2, 'Ring', '@components:Ring'],
    [3, 'date', '@utils/date'],
  ])('auto-imports, on line %i, %s from %s', async (line, name, request) => {
    const position = { file: app.path(`src/fresh.${extension}`), line, offset: 4 }
    const { entries } = await editor.ask('completionInfo', position)
    const entryNames = entries
      .filter(entry => entry.name === name)
      .map(({ source, data }) => ({ name, source, data }))
    const details = await editor.ask('completionEntryDetails', { ...position, entryNames })
    const imports = details.map(
      ({ codeActions }) => codeActions[0].changes[0].textChanges[0].newText,
    )
    expect(imports).toContainEqual(
      expect.stringMatching(new RegExp(`^import.* ${name} .*from .${request}.`)),
    )
  })

  it('keeps the alias when it moves a file', async () => {
    const [oldFilePath, newFilePath] = ['date', 'time/day'].map(name =>
      app.path(`src/utils/${name}.${extension}`),
    )
    const edits = await editor.ask('getEditsForFileRename', { oldFilePath, newFilePath })
    expect(edits.find(({ fileName }) => fileName === app.path(main)).textChanges[0].newText).toBe(
      '@utils/time/day',
    )
  })
})

describe('two branches that each add a component', () => {
  const NAMES = ['Avatar', 'Ring', 'Toolbar', 'UserCard', 'Zoom']
  let app: Project
  const git = (command: string) =>
    ok(
      run('git', ['-c', 'user.name=test', '-c', 'user.email=test', ...command.split(' ')], app.dir),
    )
  const clicks = async () => {
    const editor = launchTsServer(app)
    onTestFinished(editor.stop)
    editor.open('src/main.js')
    const files: string[] = []
    for (const index of NAMES.keys()) files.push(await editor.click('src/main.js', index + 1))
    return files
  }

  beforeAll(async () => {
    app = new Project(CLI5, {
      ...COMPONENTS,
      'src/main.js': NAMES.map(name => `import '@components:${name}'\n`).join(''),
    })
    await git('init -q -b main')
    await ok(app.vue('invoke', 'auto-alias', '--sync'))
    for (const command of ['add .', 'commit -qm base']) await git(command)
    for (const name of ['UserCard', 'Toolbar']) {
      await git(`checkout -q -b ${name} main`)
      await ok(inProcess(app, 'add-component', name))
      for (const command of ['add .', `commit -qm ${name}`]) await git(command)
    }
    await git('merge UserCard -m merged')
  })

  it('merge to files that pass alias check', async () => {
    expect((await alias(app, 'check')).output).toMatch(/^No problems/)
  })

  it('commit nothing of the journal, though git does not ignore node_modules', async () => {
    expect(app.has('node_modules/.cache/auto-alias-journal/2.json')).toBe(true)
    expect(await git('ls-files')).not.toContain('auto-alias-journal')
  })

  it('never have a click open another component', async () => {
    for (const [index, file] of (await clicks()).entries())
      expect(file).toMatch(new RegExp(`${NAMES[index]}|auto-alias.d.ts`))
  })

  it('have each click back after a sync', async () => {
    await ok(alias(app, 'sync'))
    expect(await clicks()).toEqual(NAMES.map(name => expect.stringContaining(name)))
  })
})

describe('the generated files', () => {
  let app: Project
  beforeAll(async () => {
    app = new Project(TOOLS, {
      ...COMPONENTS,
      'src/components/404.vue': '',
      'src/components/old/Old.jsx': '',
      'src/main.js': "import '@/utils/a'",
      'src/utils/a.js': '',
    })
    await ok(alias(app, 'sync'))
  })

  it.each([
    'cli4/node_modules/typescript',
    'tools/node_modules/typescript',
    'tools/node_modules/typescript-6',
  ])('give no error in %s', async typescript => {
    // Without the types of this repository, which lies above the app.
    const flags = ['-p', 'jsconfig.json', '--noResolve', '--typeRoots', 'none']
    expect(await ok(app.node(path.join(HOSTS_DIR, typescript, 'bin/tsc'), ...flags))).toBe('')
  })

  it.each([
    'tools/node_modules/prettier-1',
    'cli5/node_modules/prettier',
    'tools/node_modules/prettier-3',
  ])('pass %s, with any options', async folder => {
    app.write({ 'tsconfig.json': { include: ['src'] } })
    await ok(alias(app, 'sync'))
    const text = app.read('src/auto-alias.d.ts')
    expect(text).toContain("'@components:Old';")
    const prettier = createRequire(import.meta.url)(path.join(HOSTS_DIR, folder))
    for (const options of [{}, { semi: false, singleQuote: true, printWidth: 200 }]) {
      expect(await prettier.format(text, { parser: 'typescript', ...options })).toBe(text)
    }
  })
})

it('a project with a current file of format 1 builds and passes alias check untouched', async () => {
  const app = new Project(CLI5, fixture('format-1'))
  const before = app.snapshot()
  expect(await ok(app.tryBuild())).not.toContain('auto-alias]')
  expect((await alias(app, 'check')).output).toMatch(/^No problems/)
  expect(app.snapshot()).toEqual(before)
})

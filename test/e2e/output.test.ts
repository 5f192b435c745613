// What a person reads in a terminal.
import { describe, expect, it } from 'vitest'
import { PROGRAM_COMMANDS } from '../../src/commands/all'
import { alias } from '../support/in-process'
import { ok } from '../support/process'
import { CLI5, Project, sfc, vueConfig } from '../support/project'
import { ViteProject } from '../support/vite-project'

const numbers = (count: number) => Array.from({ length: count }, (_, index) => index)
const filesOf = (count: number, make: (index: number) => [string, string]) =>
  Object.fromEntries(numbers(count).map(make))
const tooWide = (text: string) => text.split('\n').filter(line => line.length > 80)

describe('the help fits 80 columns, and gives an example', () => {
  it('through the program', async () => {
    const app = new ViteProject('vite8')
    for (const name of ['', ...PROGRAM_COMMANDS.keys()]) {
      const help = await ok(app.alias(...(name ? [name] : []), '--help'))
      expect(tooWide(help)).toEqual([])
      expect(help).toContain(`Example:\n\n    npx auto-alias ${name}`)
    }
  })

  it.each(['alias', 'alias move', 'add-page'])('of vue-cli-service %s', async name => {
    const help = await ok(new Project(CLI5).service(...name.split(' '), '--help'))
    expect(tooWide(help)).toEqual([])
    expect(help).toContain(`Example:\n\n    vue-cli-service ${name} `)
  })
})

it('a dry run gives each generated file one line', async () => {
  const app = new Project(CLI5, {
    'jsconfig.json': '{}',
    'src/main.js': '',
    ...filesOf(20, index => [`src/components/Item${index}.vue`, sfc('item')]),
  })
  await ok(alias(app, 'sync'))
  const output = await ok(alias(app, 'move', '--dry-run', '@components:Item1', 'src/components/a/'))
  expect(output.split('\n')).toEqual([
    'rename from src/components/Item1.vue',
    'rename to src/components/a/Item1.vue',
    'would generate src/auto-alias.d.ts',
    'would generate src/auto-alias.d.ts.map',
    'Dry run: nothing was written.',
    'Would update 0 imports in 0 files; 0 left alone.',
    '',
  ])
})

it('many edited files are counted, and listed under --verbose', async () => {
  const app = new Project(CLI5, {
    'jsconfig.json': '{}',
    'src/utils/day.js': '',
    'src/main.js': numbers(11)
      .map(index => `import './views/page${index}'\n`)
      .join(''),
    ...filesOf(11, index => [`src/views/page${index}.js`, "import '@/utils/day'"]),
  })
  const counted = await ok(alias(app, 'rewrite'))
  expect(counted).toContain('updated 11 files (--verbose lists them)\n')
  expect(counted).toContain('updated jsconfig.json\n')
  expect(counted).not.toContain('page1')
  const listed = await ok(alias(app, 'rewrite', '--to', 'root', '--verbose'))
  expect(listed.match(/^updated src.views/gm)).toHaveLength(11)
})

it('the doubts of one file are cut short, and listed under --verbose', async () => {
  const paths = numbers(30).map(index => `src/pictures/${index}.svg`)
  const app = new Project(CLI5, {
    'src/main.js': '',
    'data/a.json': JSON.stringify(paths, null, 2),
    'data/b.json': JSON.stringify([paths[0]]),
    ...filesOf(30, index => [paths[index], '<svg/>']),
  })
  const listedBy = async (...flags: string[]) =>
    (await ok(alias(app, 'move', 'src/pictures', 'src/art', '--dry-run', ...flags))).match(
      /data.\w.json.*/g,
    )
  expect((await listedBy())?.slice(8)).toEqual([
    "data/a.json:10  'src/pictures/8.svg' may refer to a moved file. Update it if it does.",
    'data/a.json:11  And 21 more, up to line 31 (--verbose lists all).',
    "data/b.json:1  'src/pictures/0.svg' may refer to a moved file. Update it if it does.",
  ])
  expect(await listedBy('--verbose')).toHaveLength(31)
})

it('the list advises no name for a skipped folder that has one', async () => {
  const app = new Project(CLI5, {
    'vue.config.js': vueConfig({ alias: { '@app-types': './src/types' } }),
    'src/types/a.js': '',
  })
  expect(await ok(alias(app, 'list'))).toContain(
    'TypeScript refuses imports from @types. The folder is @app-types instead.\n',
  )
})

it('a move sets each of its lists off by one blank line', async () => {
  const app = new Project(CLI5, {
    'README.md': 'See src/utils/date.js',
    'src/main.js': "load('./utils/date.js')",
    'src/utils/date.js': '',
  })
  expect(await ok(alias(app, 'move', 'src/utils/date.js', 'src/time/'))).toMatch(
    /\S\n\nIn documents:\n {2}README.md:1 .*\n\nLeft alone:\n {2}src\/main.js:1 .*\n\nUpdated/,
  )
})

import { beforeAll, describe, expect, it } from 'vitest'
import { fixture } from '../support/fixture'
import { build, inProcess } from '../support/in-process'
import { ok } from '../support/process'
import { CLI5, HOSTS, Project, vueConfig } from '../support/project'

describe.each(HOSTS)('building with $name', host => {
  describe('with no configuration', () => {
    let app: Project, before: object, output: string
    beforeAll(async () => {
      app = new Project(host, fixture('every-kind-of-request'), { name: '项目 北京/src/web' })
      before = app.snapshot()
      output = await app.build()
    })

    it.each([
      ['a component', 'ring'],
      ['a lazy component', 'lazy'],
      ['a component with a query', 'query'],
      ['a file behind a folder alias', 'date'],
      ['the index of a folder alias', 'index'],
      ['require.context', 'icon'],
      ['a computed import', 'page'],
      ['a CSS import', 'css'],
      ['a Sass partial', 'scss'],
      ['a Less import', 'less'],
      ['a Stylus import', 'stylus'],
      ['an image in a template', 'png-a'],
      ['an image behind a ~', 'png-b'],
      ['url()', 'png-c'],
    ])('resolves %s', (_what, marker) => {
      expect(output.includes(`is-${marker}`)).toBe(true)
    })

    it('writes no project file', () => {
      expect(app.snapshot()).toEqual(before)
    })

    it('shows the folder aliases in inspect', async () => {
      expect(await ok(app.service('inspect', 'resolve.alias'))).toMatch(/'@utils': '.*utils'/)
    })
  })

  describe('aliases that do not resolve', () => {
    let failed: { code: number | null; output: string }
    beforeAll(async () => {
      failed = await new Project(host, fixture('failing-aliases')).tryBuild()
    })

    it('fail the build', () => {
      expect(failed.code).toBe(1)
    })

    it.each([
      [
        'both files of an ambiguous name',
        'src/components/role/List.vue or src/components/user/List.vue',
      ],
      ['the nearest component', 'Did you mean @components:Ring?'],
      ['the nearest folder', 'Did you mean @utils/date?'],
      ['why a folder was skipped', 'TypeScript refuses'],
      ['the options that bring back the names of 1.3.1', "case: 'pascalCase'"],
      ['the importing file', 'src/main.js'],
    ])('name %s', (_what, cause) => {
      expect(failed.output).toContain(cause)
    })

    it('are not taken for packages to install', () => {
      expect(failed.output).not.toContain('npm install')
    })
  })

  describe('with the options of 1.3.1', () => {
    let app: Project, output: string
    beforeAll(async () => {
      app = new Project(host, fixture('options-of-1.3.1'), { name: '项目(北京)/web [v2]' })
      // Vue CLI 5 itself cannot copy this folder from such a path.
      app.remove('public')
      output = await app.build()
    })

    it.each([
      ['a folder in PascalCase', 'a'],
      ['an alias that chainWebpack copied from ours', 'b'],
      ['an extra alias', 'c'],
      ['a component with no prefix', 'ring'],
      ['such a component with a loader and a query', 'loaded?x'],
    ])('resolves %s', (_what, marker) => {
      expect(output.includes(`is-${marker}`)).toBe(true)
    })

    it('explains a misspelt component', async () => {
      const failed = await app.write({ 'src/main.js': "import 'Components:Rign'" }).tryBuild()
      expect(failed.output).toMatch(/src\/main.js[^]*Did you mean Components:Ring\?/)
    })
  })

  describe('where names mean something already', () => {
    let output: string
    beforeAll(async () => {
      output = await build(new Project(host, fixture('names-in-use')))
    })

    it.each([
      ["the project's alias wins over a folder", 'override'],
      ["the project's alias below ours wins", 'below'],
      ['the alias option wins below @', 'custom'],
      ["a dependency sees the project's own alias", 'shared'],
      ['the app sees a folder named as a nested scope', 'own'],
      ['a dependency sees its nested package', 'nested'],
      ["additionalData reaches a dependency's style", 'variable'],
      ["the project's alias may lead to one of ours", 'chained'],
      ['linked code sees its own package', 'theirs'],
      ['linked code sees its own context', 'part'],
      ['linked code sees a folder as a last resort', 'ours'],
    ])('%s', (_behaviour, marker) => {
      expect(output.includes(`is-${marker}`)).toBe(true)
    })

    it('no request is captured', () => {
      expect(output.includes('is-captured')).toBe(false)
    })
  })

  it('works where the project clears the aliases, drops .vue and has a resolve plugin', async () => {
    const output = await build(new Project(host, fixture('own-resolver')))
    const markers = ['listed', 'ring', 'b', 'mine', 'captured']
    expect(markers.filter(marker => output.includes(`is-${marker}`))).toEqual([
      'listed',
      'ring',
      'b',
      'mine',
    ])
  })
})

describe.each(HOSTS)('listing with $name', host => {
  let app: Project
  beforeAll(() => {
    app = new Project(host, fixture('listed'))
  })

  it('alias list --json prints the table and nothing else', async () => {
    expect(JSON.parse((await app.service('alias', '--json', 'list')).stdout)).toEqual({
      aliases: [
        { name: '@components', kind: 'folder', path: 'src/components' },
        { name: '@components:Ring', kind: 'component', path: 'src/components/a/Ring.vue' },
        { name: '@utils', kind: 'folder', path: 'src/utils' },
        { name: 'env', kind: 'custom', path: 'env.js' },
      ],
      skipped: [
        { name: '@types', paths: ['src/types'], reason: expect.stringContaining('TypeScript') },
      ],
    })
  })

  it('alias prints the table in groups', async () => {
    const output = await ok(app.service('alias'))
    expect(output).toContain('Folders (2)\n  @components  src/components\n  @utils       src/utils')
    expect(output).toMatch(/Folders[^]*Skipped \(1\)[^]*4 aliases, 1 skipped/)
  })

  it.each([
    ['@components:Ring', 'src/components/a/Ring.vue'],
    ['@/utils/date', 'src/utils/date.js'],
  ])('alias which finds %s', async (request, file) => {
    expect((await app.service('alias', 'which', request)).stdout).toBe(`${file}\n`)
  })

  it('alias which suggests the nearest name', async () => {
    expect(await app.service('alias', 'which', '@components:Rign')).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('Did you mean @components:Ring?'),
    })
  })

  it('help lists the commands', async () => {
    expect(await ok(app.service('help'))).toMatch(/alias .*\n.*add-component .*\n.*add-page /)
  })
})

describe('bad input', () => {
  it.each([
    [['alias', '--jsno'], 'Unknown flag --jsno. Did you mean --json?'],
    [['alias', 'snyc'], 'Did you mean sync?'],
    [['alias', 'which'], 'Name an import'],
    [['alias', 'sync', 'now'], "Unexpected argument 'now'"],
    [['alias', 'rewrite', '--to', 'x'], '--to must be one of component, folder, root, relative'],
    [['alias', 'rewrite', 'nowhere'], 'nowhere is not found'],
    [['add-component'], 'Name the component'],
    [['add-component', 'A', '--force=false'], '--force takes no value'],
    [['add-page', 'A', '--entry', '--path', '/a'], 'contradict'],
  ])('%j ends with one line', async (args, message) => {
    const { code, stderr } = await inProcess(new Project(CLI5), ...args)
    expect([code, stderr.trim().split('\n')]).toEqual([1, [expect.stringContaining(message)]])
  })

  it.each([
    [{ case: 'kebab' }, 'autoAlias.case must be one of'],
    [{ root: 'gone' }, '"root" option is \'gone\''],
  ])('%j stops the build with no stack', async (options, message) => {
    const { code, output } = await new Project(CLI5, {
      'vue.config.js': vueConfig(options),
    }).tryBuild()
    expect([code, output]).toEqual([1, expect.stringContaining(message)])
    expect(output).not.toMatch(/\n\s+at /)
  })

  it('a project with no src builds', async () => {
    expect(await build(new Project(CLI5, { 'main.js': '"is-main"' }), 'main.js')).toContain(
      'is-main',
    )
  })

  it('stale or broken editor files give one warning, and the build goes on', async () => {
    const app = new Project(CLI5, {
      'src/main.js': '',
      'src/utils/a.js': '',
      'jsconfig.json': '{}',
    })
    expect((await ok(app.tryBuild())).match(/jsconfig.json are outdated/g)).toHaveLength(1)
    expect(await ok(app.write({ 'jsconfig.json': '{ a' }).tryBuild())).toContain('line 1, column 3')
    expect([app.read('jsconfig.json'), app.has('src/auto-alias.d.ts')]).toEqual(['{ a', false])
  })
})

import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { explainFailure } from '../../src/aliases/explain'
import { matchRequest } from '../../src/aliases/match'
import { nameComponentFile, toComponentName } from '../../src/aliases/names'
import { Scan } from '../../src/aliases/scan'
import { buildTable, refreshTable } from '../../src/aliases/table'
import { REAL_DISK } from '../../src/base/disk'
import { LIMITS } from '../../src/base/limits'
import { isInside, relativePath, relativeRequest } from '../../src/base/paths'
import { resolveOptions } from '../../src/options/read'
import { readSettings } from '../../src/hosts/vue-cli/webpack/settings'
import { emptyFiles, tempFolder } from '../support/folder'
import { seedOr } from '../support/seed'
import { namesOf, tableOf } from '../support/table'

const app = (...names: string[]) => tempFolder(emptyFiles(...names))

describe('component names', () => {
  it.each([
    ['Ring.vue', 'Ring'],
    ['charts/ring.jsx', 'Ring'],
    ['charts/Ring/Ring.tsx', 'Ring'],
    ['Ring/index.vue', 'Ring'],
    ['Ring/Index.vue', 'Ring'],
    ['Ring/Ring.js', 'Ring'],
    ['Ring/Ring.ts', 'Ring'],
    ['date-picker.vue', 'DatePicker'],
    ['_base-button.vue', 'BaseButton'],
    ['UIButton.vue', 'UIButton'],
    ['404.vue', '404'],
    ['按钮.vue', '按钮'],
    ['e\u0301cran.vue', '\u00c9cran'],
  ])('%s is %s', (file, name) => {
    expect(namesOf(app(`src/components/${file}`)).aliases).toEqual({
      '@components': 'src/components',
      [`@components:${name}`]: `src/components/${file}`,
    })
  })

  it('gives none to other files', () => {
    const files = [
      'Ring.spec.tsx',
      'Ring.stories.jsx',
      'Ring.d.ts',
      'index.js',
      'helpers.ts',
      'Ring/index.ts',
      '__tests__/A.vue',
      '.cache/B.vue',
      'node_modules/c/C.vue',
    ]
    expect(namesOf(app(...files.map(file => `src/components/${file}`)))).toEqual({
      aliases: { '@components': 'src/components' },
      skipped: {},
    })
  })

  it('prefers a component to the script beside it', () => {
    expect(
      namesOf(app('src/components/Ring/Ring.vue', 'src/components/Ring/Ring.ts')).aliases[
        '@components:Ring'
      ],
    ).toBe('src/components/Ring/Ring.vue')
  })

  it('holds only letters and digits, and is its own name, for any text', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), text => {
        const name = toComponentName(text)
        expect(name).toMatch(/^[\p{L}\p{M}\p{N}]*$/u)
        expect(toComponentName(name).normalize('NFC')).toBe(name.normalize('NFC'))
      }),
      { seed: seedOr(1), numRuns: 500 },
    )
  })

  it('is the same in each layout and file-name case', () => {
    fc.assert(
      fc.property(
        fc.array(fc.stringMatching(/^[a-h]{1,6}$/), { minLength: 1, maxLength: 4 }),
        words => {
          const pascal = words.map(word => word[0].toUpperCase() + word.slice(1)).join('')
          for (const stem of [pascal, words.join('-'), words.join('_')]) {
            expect([
              nameComponentFile('x', `${stem}.vue`)?.name,
              nameComponentFile(stem, 'index.vue')?.name,
              nameComponentFile(stem, `${stem}.js`)?.name,
            ]).toEqual([pascal, pascal, pascal])
          }
        },
      ),
      { seed: seedOr(2) },
    )
  })
})

describe('the table', () => {
  it('spells folders by case and prefix', () => {
    const folder = app(
      'src/my-utils/a.js',
      'src/foo-2/a.js',
      'src/components/Ring.vue',
      'src/main.js',
    )
    expect(Object.keys(namesOf(folder, { prefix: '', case: 'pascalCase' }).aliases)).toEqual([
      'Components',
      'Components:Ring',
      'Foo_2',
      'MyUtils',
    ])
    expect(
      matchRequest(tableOf(folder, { prefix: '@app/', case: 'pathCase' }), '@app/my/utils/a')
        ?.target,
    ).toBe(folder.path('src/my-utils/a'))
  })

  it('skips what would hide something', () => {
    const folder = app(
      'src/vue/a.js',
      'src/types/a.js',
      'src/util/a.js',
      'src/later/a.js',
      'node_modules/@vue/shared/index.js',
      'node_modules/vue/index.js',
    )
    folder.write({
      'package.json': {
        dependencies: { '@later/not-installed': '1' },
        imports: { '#util/*': './x/*' },
      },
    })
    expect(namesOf(folder).skipped).toEqual({
      '@vue': expect.stringContaining('hide the npm scope @vue'),
      '@later': expect.stringContaining('hide the npm scope @later'),
      '@types': expect.stringMatching(/TypeScript refuses.*"alias" option/),
    })
    expect(namesOf(folder, { prefix: '' }).skipped).toEqual({
      util: expect.stringContaining('Node built-in'),
      vue: expect.stringContaining('the package vue'),
    })
    expect(Object.keys(namesOf(folder, { prefix: '#' }).skipped)).toEqual(['#util'])
    expect(namesOf(folder, { prefix: '', case: 'pascalCase' }).skipped).toEqual({})
  })

  it('skips a name that resolve.modules gives to another folder', () => {
    const folder = app('src/lib/a.js', 'src/own/a.js', 'vendor/lib/a.js')
    const table = buildTable(
      readSettings(folder.dir, resolveOptions({ autoAlias: { prefix: '' } }), {
        resolve: { modules: ['src', 'vendor'] },
      }),
    )
    expect([...table.folders.aliases.keys()]).toEqual(['own'])
  })

  it('keeps a name that the 1.3.1 package had taken already', () => {
    const folder = app('src/constants/a.js')
    const table = buildTable(
      readSettings(
        folder.dir,
        resolveOptions({ 'vue-cli-plugin-auto-alias': { case: 'camelCase' } }),
        {},
      ),
    )
    expect([...table.folders.aliases.keys()]).toEqual(['constants'])
  })

  it('skips shared, empty and unusable names', () => {
    const folder = app(
      'src/my-a/a.js',
      'src/myA/a.js',
      'src/组件/a.js',
      'src/components/role/List.vue',
      'src/components/user/List.vue',
      'src/components/_.vue',
    )
    expect(namesOf(folder, { case: 'pascalCase' })).toEqual({
      aliases: { '@Components': 'src/components' },
      skipped: {
        '@MyA': expect.stringContaining('2 folders'),
        '@组件': expect.stringContaining('empty'),
        '@Components:List': expect.stringContaining('2 components'),
        '@Components:': expect.stringContaining('no letter'),
      },
    })
    expect(Object.keys(namesOf(app('src/a!b/a.js', 'src/c$/a.js')).skipped)).toEqual([
      '@a!b',
      '@c$',
    ])
  })

  it('lets the project and the alias option win', () => {
    const folder = app('src/views/a.js', 'src/utils/a.js', 'src/api/a.js')
    const table = tableOf(
      folder,
      { alias: { '@api': './mock', '@api/real': './src/api', fp: 'lodash/fp' } },
      { '@views': 'src/router/views', '@utils/legacy': 'old' },
    )
    const targets = ['@views/A', '@utils/legacy/a', '@utils/a', '@api/a', '@api/real/a'].map(
      request => relativePath(folder.dir, matchRequest(table, request)!.target),
    )
    expect(targets).toEqual(['src/router/views/A', 'old/a', 'src/utils/a', 'mock/a', 'src/api/a'])
    expect(matchRequest(table, 'fp/map')?.target).toBe('lodash/fp/map')
    expect(table.folders.skipped.map(({ name }) => name)).toEqual(['@api', '@views'])
  })

  it("gives '*' to every top folder, once", () => {
    const folder = app(
      'src/components/Ring.vue',
      'src/views/user/Login.vue',
      'src/old/A.vue',
      'src/App.vue',
    )
    const { aliases, skipped } = namesOf(folder, {
      components: ['components', '*'],
      ignore: ['old'],
    })
    expect([Object.keys(aliases), skipped]).toEqual([
      ['@components', '@components:Ring', '@views', '@views:Login'],
      {},
    ])
  })

  it('follows ignore and components', () => {
    const folder = app(
      'src/legacy/a.js',
      'src/components/old/A.vue',
      'src/components/B.old.vue',
      'src/components/C.vue',
      'src/shared/ui/D.vue',
    )
    expect(
      Object.keys(
        namesOf(folder, {
          ignore: ['./legacy/', 'components/old/**', '**/*.old.vue'],
          components: ['components', 'shared/ui'],
        }).aliases,
      ),
    ).toEqual(['@components', '@components:C', '@shared', '@shared/ui:D'])
    expect(Object.keys(namesOf(folder, { components: [] }).aliases)).toEqual([
      '@components',
      '@legacy',
      '@shared',
    ])
  })

  it.each(['项目(北京)/web [v2]', 'src/app', 'node_modules/.x/{a,b}!'])(
    'is the same in a project at %s',
    name => {
      expect(
        namesOf(tempFolder(emptyFiles('src/components/(a)/Ring.vue'), name), { ignore: ['x'] })
          .aliases,
      ).toEqual({
        '@components': 'src/components',
        '@components:Ring': 'src/components/(a)/Ring.vue',
      })
    },
  )

  it('follows links, and survives dangling ones, loops and unreadable folders', () => {
    const folder = app(
      'src/components/a/Ring.vue',
      'src/components/locked/x.txt',
      'kit/Knob.vue',
      'src/views/Home.vue',
    )
    const links = {
      'src/kit': '../kit',
      'src/gone': 'nowhere',
      'src/self': 'self',
      'src/components/kit': '../../kit',
      'src/components/a/up': '..',
      'src/components/a/top': '../..',
      'kit/back': '../src/components',
    }
    for (const [name, target] of Object.entries(links)) folder.link(name, target)
    fs.chmodSync(folder.path('src/components/locked'), 0)
    expect(Object.keys(namesOf(folder).aliases)).toEqual([
      '@components',
      '@components:Knob',
      '@components:Ring',
      '@kit',
      '@views',
    ])
    fs.chmodSync(folder.path('src/components/locked'), 0o755)
  })

  it('goes on without src, but not without a root that was set', () => {
    expect(namesOf(app()).aliases).toEqual({})
    expect(() => tableOf(app(), { root: 'app' })).toThrow(/"root" option is 'app'.*not a folder/)
  })

  it('refuses a tree past the limits', () => {
    const deep = app(`src/components/${'a/'.repeat(LIMITS.folderDepth)}A.vue`)
    expect(() => namesOf(deep)).toThrow(/more than 64 folders deep.*"ignore"/)
    expect(namesOf(deep, { ignore: ['components/a'] }).skipped).toEqual({})
    const wide = app('src/components/A.vue', 'src/components/B.vue', 'src/components/C.vue')
    const scan = new Scan(wide.path('src'), () => false, REAL_DISK, {
      ...LIMITS,
      scannedEntries: 2,
    })
    expect(() => scan.filesUnder(wide.path('src/components'))).toThrow(
      /more than 2 scripts and folders.*"ignore"/,
    )
    const cured = new Scan(wide.path('src'), file => file === 'components/C.vue', REAL_DISK, {
      ...LIMITS,
      scannedEntries: 2,
    })
    expect(
      cured
        .filesUnder(wide.path('src/components'))
        .flatMap(({ fileNames }) => fileNames)
        .sort(),
    ).toEqual(['A.vue', 'B.vue'])
  })

  it('is scanned again only when names could change', () => {
    const folder = app('src/components/Ring.vue', 'src/utils/a.js')
    const table = tableOf(folder, { components: ['components', 'widgets/all'] })
    table.components()
    folder.write({
      'src/components/.Ring.vue.tmp': 'saved',
      'src/components/a.png': '',
      'src/utils/b.js': '',
      'src/auto-alias.d.ts': '',
    })
    folder.move('src/components/.Ring.vue.tmp', 'src/components/Ring.vue')
    expect(refreshTable(table)).toBe(table)
    folder.move('src/components/Ring.vue', 'src/components/a/Ring.vue')
    expect(matchRequest(refreshTable(table), '@components:Ring')?.target).toBe(
      folder.path('src/components/a/Ring.vue'),
    )
  })
})

describe('a failed request', () => {
  it.each([
    [
      '@components:Rign',
      /no component named Rign under src\/components. Did you mean @components:Ring\?/,
    ],
    ['@components:Ring.vue', /Did you mean @components:Ring\?/],
    ['@components:List', /src\/components\/a\/List.vue or src\/components\/b\/List.vue/],
    ['@utlis/date', /Did you mean @utils\/date\?/],
    ['@utils/dat', /src\/utils\/dat, which does not exist. Did you mean @utils\/date\?/],
    ['@utils', /no index file/],
    ['@utils:Date', /"components" option/],
    ['@types/a', /TypeScript refuses/],
    ['Components/Ring.vue', /prefix: '',\n {2}case: 'pascalCase'/],
  ])('%s is explained', (request, message) => {
    const folder = app(
      'src/components/Ring.vue',
      'src/components/a/List.vue',
      'src/components/b/List.vue',
      'src/utils/date.js',
      'src/types/a.ts',
    )
    expect(explainFailure(tableOf(folder), request)).toMatch(message)
  })

  it.each(['lodash', './a', '@/missing', '@vue/missing'])('%s is not ours to explain', request => {
    expect(
      explainFailure(tableOf(app('src/utils/a.js', 'node_modules/@vue/shared/a.js')), request),
    ).toBeUndefined()
  })
})

describe('Windows paths', () => {
  it('are written with /', () => {
    expect(relativePath('C:\\app', 'C:\\app\\src\\utils', path.win32)).toBe('src/utils')
    expect(relativeRequest('C:\\app\\src\\a', 'c:\\app\\src\\b\\C.vue', path.win32)).toBe(
      '../b/C.vue',
    )
    expect(relativeRequest('C:\\app', 'C:\\app\\.hidden', path.win32)).toBe('./.hidden')
    expect(relativeRequest('C:\\app', 'D:\\lib', path.win32)).toBe('D:/lib')
  })

  it('are inside a folder only on the same drive', () => {
    expect(
      ['c:\\app\\src', 'C:\\app\\..a', 'C:\\apple', 'D:\\app\\src'].map(file =>
        isInside('C:\\app', file, path.win32),
      ),
    ).toEqual([true, true, false, false])
  })
})

import { spawnSync } from 'node:child_process'
import fc from 'fast-check'
import ts from 'typescript'
import { describe, expect, it } from 'vitest'
import { relativePath } from '../../src/base/paths'
import { applyChanges } from '../../src/write/apply'
import { planSync } from '../../src/editor-files/plan'
import { ENCODINGS, onlyAdds } from '../support/edits'
import { fixture } from '../support/fixture'
import { emptyFiles, Folder, tempFolder } from '../support/folder'
import { seedOr } from '../support/seed'
import { tableOf } from '../support/table'

const SOURCES = emptyFiles('src/main.ts', 'src/utils/index.ts', 'src/utils/date.ts')

function sync(folder: Folder, options = {}, own = {}) {
  const plan = planSync(tableOf(folder, options, own), { create: true })
  applyChanges(plan.changes, folder.dir)
  expect(planSync(tableOf(folder, options, own), { create: true }).changes).toEqual([])
  return plan
}

const compilerOptionsOf = (folder: Folder, config = 'tsconfig.json') =>
  ts.getParsedCommandLineOfConfigFile(
    folder.path(config),
    {},
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => {} },
  )!.options

/** Where TypeScript itself sends the requests. */
function resolved(folder: Folder, requests: string[], config?: string) {
  const options = {
    ...compilerOptionsOf(folder, config),
    moduleResolution: ts.ModuleResolutionKind.Node10,
  }
  return requests
    .map(
      request =>
        ts.resolveModuleName(request, folder.path('src/main.ts'), options, ts.sys).resolvedModule
          ?.resolvedFileName,
    )
    .map(file => file && relativePath(folder.dir, file))
}

describe('sync', () => {
  it.each(Object.keys(ENCODINGS))('changes only paths in a config saved with %s', name => {
    const config = (more: string) =>
      ENCODINGS[name](
        `// §\n{\n\t"compilerOptions": { /* § */\n\t\t"baseUrl": ".",\n\t\t"paths": {\n${more}\t\t\t"@/*": [ "src/*" ], // §\n\t\t},\n\t},\n}\n`,
      )
    const folder = tempFolder({ ...SOURCES, 'tsconfig.json': config('') })
    sync(folder)
    expect(folder.bytes('tsconfig.json')).toEqual(
      config('\t\t\t"@utils": ["src/utils"],\n\t\t\t"@utils/*": ["src/utils/*"],\n'),
    )
  })

  it.each<[string, object]>([
    ['{}', {}],
    ['', {}],
    ['// nothing', {}],
    ['{ "include": ["src"] }', {}],
    ['{\u00a0"compilerOptions": {} }', {}],
    ...['.', './', 'src', './src/utils'].map((baseUrl): [string, object] => [
      JSON.stringify({ compilerOptions: { baseUrl } }),
      {},
    ]),
    [
      '{ "extends": "./config/base" }',
      { 'config/base.json': { compilerOptions: { baseUrl: '../src' } } },
    ],
    [
      '{ "extends": "preset" }',
      { 'node_modules/preset/tsconfig.json': { compilerOptions: { baseUrl: '${configDir}/src' } } },
    ],
  ])('gives targets that resolve in %j', (text, more) => {
    const folder = tempFolder({ ...SOURCES, 'tsconfig.json': text, ...more })
    sync(folder)
    expect(resolved(folder, ['@utils', '@utils/date'])).toEqual([
      'src/utils/index.ts',
      'src/utils/date.ts',
    ])
  })

  it.each([{}, { baseUrl: '.' }])(
    'keeps the paths of a base with %j alive, and follows their changes',
    more => {
      const base = (target: string) => ({
        'config/base.json': {
          compilerOptions: { ...more, paths: { '@lib/*': [`../${target}/*`] } },
        },
      })
      const folder = tempFolder({
        ...SOURCES,
        ...emptyFiles('lib/a.ts', 'lib2/a.ts'),
        ...base('lib'),
        'empty.json': '{}',
        'tsconfig.json': { extends: ['./config/base.json', './empty.json'] },
      })
      sync(folder)
      expect(resolved(folder, ['@lib/a', '@utils/date'])).toEqual(['lib/a.ts', 'src/utils/date.ts'])
      sync(folder.write(base('lib2')))
      expect(resolved(folder, ['@lib/a'])).toEqual(['lib2/a.ts'])
    },
  )

  it('does not bring back the paths of a base that the user has replaced', () => {
    const folder = tempFolder({
      ...SOURCES,
      'base.json': { compilerOptions: { paths: { '@lib/*': ['./lib/*'] } } },
      'tsconfig.json': { extends: './base.json', compilerOptions: { paths: {} } },
    })
    sync(folder)
    expect(folder.read('tsconfig.json')).not.toContain('@lib')
  })

  it('edits the referenced config that covers the root', () => {
    const solution = {
      files: [],
      references: [{ path: './tsconfig.node.json' }, { path: './tsconfig.app.json' }],
    }
    const folder = tempFolder(
      {
        ...SOURCES,
        'tsconfig.json': solution,
        'tsconfig.node.json': { include: ['*.config.*'] },
        'tsconfig.app.json': { include: ['src/**/*'] },
      },
      'web [v2]',
    )
    expect(sync(folder).changes.map(({ path }) => relativePath(folder.dir, path))).toEqual([
      'src/auto-alias.d.ts',
      'tsconfig.app.json',
    ])
    expect(resolved(folder, ['@utils/date'], 'tsconfig.app.json')).toEqual(['src/utils/date.ts'])
  })

  it("prunes our stale entries and keeps the user's", () => {
    const folder = tempFolder({
      ...SOURCES,
      ...emptyFiles('package.json', 'src/old/a.ts', 'app/new/a.ts'),
      'tsconfig.json': { compilerOptions: { paths: { '@old/*': ['./src/old/*'] } } },
    })
    const keys = () => Object.keys(compilerOptionsOf(folder).paths!)
    sync(folder)
    folder.remove('src/old')
    sync(folder, { prefix: '#' })
    expect(keys()).toEqual(['@old/*', '#utils', '#utils/*'])
    sync(folder, { root: 'app' })
    expect(keys()).toEqual(['@old/*', '@new', '@new/*'])
    expect([folder.has('src/auto-alias.d.ts'), folder.has('app/auto-alias.d.ts')]).toEqual([
      false,
      true,
    ])
  })

  it("writes the alias option, and the project's aliases where they override ours", () => {
    const folder = tempFolder({
      ...SOURCES,
      'tsconfig.json': '{}',
      ...emptyFiles(
        'src/views/A.ts',
        'src/router/views/A.ts',
        'old/a.ts',
        'env.ts',
        'node_modules/real/fp.d.ts',
        'node_modules/vue/index.d.ts',
        'node_modules/vue/esm.js',
      ),
    })
    sync(
      folder,
      { alias: { env: './env.ts', fake: 'real', vue$: 'vue/esm.js' } },
      { '@views': 'src/router/views', '@utils/legacy': 'old' },
    )
    expect(resolved(folder, ['@views/A', '@utils/legacy/a', 'env', 'fake/fp', 'vue'])).toEqual([
      'src/router/views/A.ts',
      'old/a.ts',
      'env.ts',
      'node_modules/real/fp.d.ts',
      'node_modules/vue/index.d.ts',
    ])
  })

  it("reports a user's entry that disagrees with webpack, and still types the components", () => {
    const paths = { '@components/*': ['./other/*'], '@utils': ['./src/utils/index.ts'] }
    const folder = tempFolder({
      ...SOURCES,
      'src/components/Ring.tsx': '',
      'tsconfig.json': { compilerOptions: { paths } },
    })
    expect(sync(folder).disagreements).toEqual([
      expect.stringContaining(
        'sends "@components/*" to other/*, but webpack sends it to src/components/*',
      ),
    ])
    expect(compilerOptionsOf(folder).paths).toMatchObject(paths)
    expect(resolved(folder, [/from '(.*?)'/.exec(folder.read('src/auto-alias.d.ts'))![1]])).toEqual(
      ['src/components/Ring.tsx'],
    )
  })

  it('leaves a component untyped where TypeScript would not read it', () => {
    const components = emptyFiles(
      ...['old/Broken.tsx', 'Plain.jsx', 'Described.jsx', 'Described.d.ts', 'Ring.vue'].map(
        name => `src/components/${name}`,
      ),
    )
    const folder = tempFolder({ ...components, 'tsconfig.json': { exclude: ['**/old'] } })
    sync(folder)
    expect(folder.read('src/auto-alias.d.ts').match(/(?<=@components:)\w+'( \{)?/g)).toEqual([
      "Broken'",
      "Described' {",
      "Plain'",
      "Ring' {",
    ])
  })

  it('creates a jsconfig.json that knows @/, but only when asked', () => {
    const folder = tempFolder(SOURCES)
    expect(planSync(tableOf(folder), { create: false }).changes).toEqual([])
    sync(folder)
    expect(resolved(folder, ['@/utils/date', '@utils/date'], 'jsconfig.json')).toEqual([
      'src/utils/date.ts',
      'src/utils/date.ts',
    ])
  })

  it.each([
    [
      { 'tsconfig.json': '{\n  "a": 1\n  "b": 2\n}' },
      /tsconfig.json was left as it is.*line 3, column 3/,
    ],
    [{ 'tsconfig.json': '{ "compilerOptions": [] }' }, /"compilerOptions" is not an object/],
    [{ 'tsconfig.json': '{ "extends": "./gone" }' }, /extends ".\/gone", which was not found/],
    [{ 'tsconfig.json': '{ "extends": "./tsconfig.json" }' }, /extends it in turn/],
    [
      { 'tsconfig.json': '{}', 'node_modules/typescript/package.json': { version: '3.9.10' } },
      /add "baseUrl"/,
    ],
    [{ 'src/auto-alias.d.ts': 'declare const mine: 1' }, /not generated by this plugin/],
    [{ 'src/auto-alias.d.ts': '// auto-alias-format: 3' }, /newer version/],
  ])('refuses %j', (files, message) => {
    expect(() => sync(tempFolder({ ...SOURCES, ...files }))).toThrow(message)
  })

  it('accepts the generated file after Git or a formatter has been over it', () => {
    const folder = tempFolder({ ...SOURCES, 'src/components/Ring.vue': '' })
    sync(folder)
    folder.write({
      'src/auto-alias.d.ts': folder
        .read('src/auto-alias.d.ts')
        .replace(/'$/gm, "';")
        .replaceAll("'", '"')
        .replaceAll('\n', '\r\n'),
    })
    const { stale, changes } = sync(folder)
    expect([stale, changes.map(change => change.path)]).toEqual([
      [],
      [folder.path('src/auto-alias.d.ts.map')],
    ])
  })

  it('opens a generated file of format 1', () => {
    const folder = tempFolder({
      ...SOURCES,
      'src/auto-alias.d.ts':
        '// auto-alias-format: 1\n// config: "tsconfig.json"\n// mirrors-base: true\n// path: "@gone"\n',
      'base.json': { compilerOptions: { paths: { base: ['./base'] } } },
      'tsconfig.json': {
        extends: './base.json',
        compilerOptions: { paths: { '@gone': ['./src/gone'], mine: ['./mine'] } },
      },
    })
    sync(folder)
    expect(Object.keys(compilerOptionsOf(folder).paths!)).toEqual([
      'mine',
      '@utils',
      '@utils/*',
      'base',
    ])
  })

  it('takes a current file of format 1 as it is, and upgrades it at the next sync', () => {
    const folder = tempFolder(fixture('format-1'))
    expect(planSync(tableOf(folder), { create: true })).toMatchObject({
      stale: [],
      disagreements: [],
    })
    folder.remove('src/utils')
    sync(folder)
    expect(folder.read('src/auto-alias.d.ts')).toContain('auto-alias-format: 2')
    expect(Object.keys(compilerOptionsOf(folder).paths!).slice(0, 4)).toEqual([
      '@components',
      '@components/*',
      '@/*',
      '@mine',
    ])
    expect(folder.read('tsconfig.json')).not.toContain('@utils')
  })

  it('finds a file of format 1 stale once a component has moved', () => {
    const folder = tempFolder(fixture('format-1'))
    folder.move('src/components/charts/Ring.vue', 'src/components/Ring.vue')
    expect(planSync(tableOf(folder), { create: true }).stale).toContain(
      folder.path('src/auto-alias.d.ts'),
    )
  })

  it('does not mind the order of the lines, but says when the map is out of step', () => {
    const folder = tempFolder(emptyFiles('src/components/A.vue', 'src/components/B.vue'))
    sync(folder)
    folder.write({
      'src/auto-alias.d.ts': folder.read('src/auto-alias.d.ts').split('\n').reverse().join('\n'),
    })
    expect(sync(folder)).toMatchObject({ stale: [], hasMisleadingMap: true })
  })

  it('writes no map that git would leave behind', () => {
    const folder = tempFolder({ 'src/components/A.vue': '', '.gitignore': '*.map\n' })
    spawnSync('git', ['init'], { cwd: folder.dir })
    sync(folder)
    expect([folder.has('src/auto-alias.d.ts'), folder.has('src/auto-alias.d.ts.map')]).toEqual([
      true,
      false,
    ])
  })

  it('starts the paths of a linked base from its real place', () => {
    const folder = tempFolder({
      ...SOURCES,
      'tsconfig.json': { extends: 'base' },
      'packages/base/tsconfig.json': {
        compilerOptions: { paths: { 'shared/*': ['../shared/*'] } },
      },
      'packages/shared/a.ts': '',
    })
    folder.link('node_modules/base', '../packages/base')
    sync(folder)
    expect(resolved(folder, ['shared/a'])).toEqual(['packages/shared/a.ts'])
  })

  it.each([
    ['nodenext', { module: 'nodenext' }, ['Card/Card.ts']],
    ['a script beside it', { module: 'commonjs', jsx: 'preserve' }, ['Card.tsx', 'Card.ts']],
    ['checkJs alone', { module: 'commonjs', checkJs: true }, ['Card/Card.js']],
  ])('gives a component its own types with %s', (_title, options, [component, twin]) => {
    const folder = tempFolder({
      'package.json': { type: 'module' },
      'tsconfig.json': { compilerOptions: { ...options, noEmit: true, types: [], lib: ['es5'] } },
      'src/main.ts': "import Card from '@components:Card'\nexport const wrong: string = Card",
      [`src/components/${component}`]: 'export default 1',
      ...(twin && { [`src/components/${twin}`]: "export default 'twin'" }),
    })
    sync(folder)
    const program = ts.createProgram(
      ['src/main.ts', 'src/auto-alias.d.ts'].map(name => folder.path(name)),
      compilerOptionsOf(folder),
    )
    expect(
      program
        .getSemanticDiagnostics(program.getSourceFile(folder.path('src/main.ts')))
        .map(({ code }) => code),
    ).toEqual([2322])
  })

  it("judges a user's entry by its first target that exists", () => {
    const paths = { '@utils': ['./src/utils/index.js', './src/utils/index.json'] }
    const folder = tempFolder({
      'src/utils/index.json': '1',
      'tsconfig.json': { compilerOptions: { paths } },
    })
    expect(sync(folder).disagreements).toEqual([])
  })

  it('edits each referenced config that covers a part of the root', () => {
    const folder = tempFolder({
      ...emptyFiles('src/utils/date.ts', 'src/views/a.ts'),
      'tsconfig.json': { files: [], references: [{ path: './a.json' }, { path: './b.json' }] },
      'a.json': { include: ['src/utils'] },
      'b.json': { include: ['src/views'] },
    })
    sync(folder)
    expect(
      ['a.json', 'b.json'].flatMap(config => resolved(folder, ['@utils/date'], config)),
    ).toEqual(['src/utils/date.ts', 'src/utils/date.ts'])
    expect(folder.read('tsconfig.json')).not.toContain('paths')

    sync(folder, { prefix: '#' })
    expect(folder.read('b.json')).not.toContain('@utils')
  })

  it('names the encoding of a config in Shift-JIS that cannot be read', () => {
    const config = Buffer.concat([
      Buffer.from('{ "name": "'),
      Buffer.from([0x95, 0x5c, 0x8e, 0xa6]),
      Buffer.from('" }'),
    ])
    expect(() => sync(tempFolder({ ...SOURCES, 'tsconfig.json': config }))).toThrow(
      /Shift-JIS.*save it as UTF-8/,
    )
  })

  it('changes nothing outside paths, for any config and table', () => {
    const gap = fc.constantFrom('', ' ', '\n  ', '\r\n\t', ' /* }, */ ', ' // "paths": {\n')
    const object = (members: fc.Arbitrary<string[]>) =>
      fc
        .tuple(members, gap, gap, gap, fc.boolean())
        .map(
          ([items, a, b, c, comma]) =>
            `{${a}${items.join(`${b},${c}`)}${comma && items.length ? ',' : ''}${b}}`,
        )
    const around = (others: string[], key: string, inner: fc.Arbitrary<string>) =>
      object(
        fc
          .tuple(fc.subarray(others), fc.option(inner), fc.nat(2))
          .map(([items, text, at]) => (text ? items.toSpliced(at, 0, `"${key}": ${text}`) : items)),
      )
    const config = around(
      ['"include": ["src"]', '"x": {"paths": {}}'],
      'compilerOptions',
      around(
        ['"strict": true', '"baseUrl": "."'],
        'paths',
        object(fc.subarray(['"@/*": ["./src/*"]', '"@a/*": ["./mine/*"]'])),
      ),
    )
    const folders = fc.subarray(['a', 'b c', "it's", '组件', 'z'])
    const parent = tempFolder()
    let count = 0
    fc.assert(
      fc.property(config, folders, folders, (text, first, second) => {
        const folder = new Folder(parent.path(String(count++))).write({ 'tsconfig.json': text })
        const before = ts.parseConfigFileTextToJson('', text).config
        for (const names of [first, second]) {
          folder.write(emptyFiles('src/main.ts', ...names.map(name => `src/${name}/x.ts`)))
          for (const name of first.filter(other => !names.includes(other)))
            folder.remove(`src/${name}`)
          sync(folder)
          const after = folder.read('tsconfig.json')
          expect(onlyAdds(text.replace(/[\s,]/g, ''), after)).toBe(true)
          if (names === first) expect(onlyAdds(text, after)).toBe(true)
          const { config: parsed, error } = ts.parseConfigFileTextToJson('', after)
          expect(error).toBeUndefined()
          const withoutPaths = json => ({
            ...json,
            compilerOptions: { ...json.compilerOptions, paths: undefined },
          })
          expect(withoutPaths(parsed)).toEqual(withoutPaths(before))
          const paths = parsed.compilerOptions?.paths ?? {}
          expect(paths).toMatchObject(before.compilerOptions?.paths ?? {})
          expect(new Set(Object.keys(paths))).toEqual(
            new Set([
              ...Object.keys(before.compilerOptions?.paths ?? {}),
              ...names.flatMap(name => [`@${name}`, `@${name}/*`]),
            ]),
          )
        }
      }),
      { seed: seedOr(5), numRuns: 120 },
    )
  })
})

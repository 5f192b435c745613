import vm from 'node:vm'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { applyChanges } from '../../src/write/apply'
import { planSettings } from '../../src/syntax/config-file'
import { decode } from '../../src/base/encoding'
import { setJsValue } from '../../src/syntax/js/config'
import { findVueConfig } from '../../src/hosts/vue-cli/vue-config'
import { planJestResolver } from '../../src/tools/jest/config'
import { ENCODINGS, onlyAdds } from '../support/edits'
import { tempFolder } from '../support/folder'
import { seedOr } from '../support/seed'

const PREFIX = ['pluginOptions', 'autoAlias', 'prefix']

function evaluate(text: string) {
  const module = { exports: {} as unknown }
  const base = { lintOnSave: false, pluginOptions: { fromBase: 1, autoAlias: { root: 'app' } } }
  vm.runInNewContext(text.replace('export default', 'module.exports ='), {
    module,
    process: { env: { X: 'secret' } },
    defineConfig: config => config,
    require: () => base,
  })
  return JSON.parse(
    JSON.stringify(typeof module.exports === 'function' ? module.exports() : module.exports),
  )
}

describe('editing a JS config', () => {
  it.each([
    'module.exports = {}',
    'module.exports = { // nothing yet\n}',
    'module.exports = defineConfig({\n  transpileDependencies: true // why\n})',
    'const config = defineConfig({ a: 1 })\nmodule.exports = config',
    'module.exports = () => ({ a: process.env.X })',
    'module.exports = function () {\n\tconst c = {\n\t\ta() { return 1 },\n\t};\n\treturn c;\n};',
    "module.exports = { 'pluginOptions': { other: { token: process.env?.X } } }",
    'const pluginOptions = { other: 1 }\nmodule.exports = { pluginOptions }',
    'const base = { pluginOptions: { other: 1 } }\nmodule.exports = { ...base }',
    'const base = { pluginOptions: { other: 1 } }\nmodule.exports = { ...base, pluginOptions: { ...base?.pluginOptions, b: 2 } }',
    "const base = require('./base')\nmodule.exports = { ...base, a: 1 }",
    "module.exports = { pluginOptions: { ...require('./base').pluginOptions } }",
    'module.exports = { pluginOptions: {}, ...(process.env.X ? { a: 1 } : {}), ...(process.env.X && { b: 1 }) }',
    "const c = {}\nif (process.env.X) c.publicPath = '/x'\nmodule.exports = c",
    'export default { a: 1, }',
  ])('changes only our key in %j', text => {
    const edited = setJsValue(text, PREFIX, '#')
    const before = evaluate(text)
    expect(evaluate(edited)).toEqual({
      ...before,
      pluginOptions: {
        ...before.pluginOptions,
        autoAlias: { ...before.pluginOptions?.autoAlias, prefix: '#' },
      },
    })
    expect(onlyAdds(text, edited)).toBe(true)
    expect(setJsValue(edited, PREFIX, '#')).toBe(edited)
  })

  it("follows the file's indents, quotes, commas and line ends", () => {
    expect(setJsValue('module.exports = {\r\n\ta: "x", // why\r\n};\r\n', PREFIX, '#')).toBe(
      'module.exports = {\r\n\ta: "x", // why\r\n\tpluginOptions: {\r\n\t\tautoAlias: {\r\n\t\t\tprefix: "#",\r\n\t\t},\r\n\t},\r\n};\r\n',
    )
  })

  it.each([
    ['module.exports = merge(a, b)', /computed/],
    ['module.exports = isProd ? { a: 1 } : {}', /computed/],
    ['if (a) module.exports = {}\nelse module.exports = {}', /more than one place/],
    ['module.exports = () => { if (a) return {}; return {} }', /computed/],
    ['module.exports = { pluginOptions: load() }', /"pluginOptions" is computed/],
    ['module.exports = { pluginOptions: {}, ...more }', /\.\.\.more may set "pluginOptions"/],
    ['module.exports = { ...load() }', /may set/],
    ['const c = {}\nc.pluginOptions = { a: 1 }\nmodule.exports = c', /assigns to c.pluginOptions/],
    ['module.exports = {}\nObject.assign(module.exports, more)', /Object.assign/],
    [
      'module.exports = { pluginOptions: { autoAlias: { prefix: process.env.P } } }',
      /"prefix" is computed/,
    ],
    ['module.exports = {', /does not parse.*line 1/],
  ])('refuses %j, with the lines to paste', (text, reason) => {
    const folder = tempFolder({ 'vue.config.js': text })
    const plan = () => planSettings(findVueConfig(folder.dir), [[PREFIX, '#']])
    expect(plan).toThrow(reason)
    expect(plan).toThrow(/Cannot edit vue.config.js[^]*autoAlias: \{\n\s+prefix: '#'/)
  })

  it('keeps every character and value of any config, and writes any text as text', () => {
    const gap = fc.constantFrom('', ' ', '\n  ', '\r\n\t', ' /* a, } */ ', ' // b, {\n')
    const property = fc
      .tuple(
        gap,
        fc.constantFrom(
          'a: process.env.X',
          '"b": [1, 2,]',
          'c() { return {} }',
          'd: (1)',
          '...{ e: `}` }',
          'f: /,/.source',
        ),
        gap,
      )
      .map(parts => parts.join(''))
    const object = (extra: fc.Arbitrary<string[]>) =>
      fc
        .tuple(fc.array(property, { maxLength: 3 }), extra, fc.boolean(), gap)
        .map(
          ([some, more, comma, last]) =>
            `{${[...some, ...more].join(',')}${comma && some.length + more.length ? ',' : ''}${last}}`,
        )
    const nested = (key: string, inner: fc.Arbitrary<string>) =>
      fc.option(inner).map(text => (text ? [`${key}: ${text}`] : []))
    const config = object(
      nested('pluginOptions', object(nested('autoAlias', object(fc.constant([]))))),
    )
    fc.assert(
      fc.property(config, fc.oneof(fc.string(), fc.string({ unit: 'binary' })), (body, value) => {
        const text = `module.exports = ${body}`
        const edited = setJsValue(text, PREFIX, value)
        expect(onlyAdds(text, edited)).toBe(true)
        const before = evaluate(text)
        const others = {
          ...before,
          pluginOptions: {
            ...before.pluginOptions,
            autoAlias: { ...before.pluginOptions?.autoAlias },
          },
        }
        expect(evaluate(setJsValue(edited, PREFIX, undefined))).toEqual(others)
        others.pluginOptions.autoAlias.prefix = value
        expect(evaluate(edited)).toEqual(others)
      }),
      { seed: seedOr(3), numRuns: 300 },
    )
  })

  it.each(Object.keys(ENCODINGS))('keeps a file saved with %s', name => {
    const folder = tempFolder({
      'vue.config.js': ENCODINGS[name]('// §\nmodule.exports = {\n  a: 1\n}\n'),
    })
    applyChanges(planSettings(findVueConfig(folder.dir), [[['b'], 2]]), folder.dir)
    expect(folder.bytes('vue.config.js')).toEqual(
      ENCODINGS[name]('// §\nmodule.exports = {\n  a: 1,\n  b: 2\n}\n'),
    )
  })

  it('reads and writes back any bytes', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 40 }), bytes => {
        const { text, encode } = decode(Buffer.from(bytes))
        expect(encode(text)).toEqual(Buffer.from(bytes))
      }),
      { seed: seedOr(4), numRuns: 2000 },
    )
  })

  it.each([
    [{}, 'vue.config.js'],
    [{ 'package.json': { type: 'module' } }, 'vue.config.cjs'],
    [{ 'vue.config.cjs': 'module.exports = {}' }, 'vue.config.cjs'],
    [{ 'vue.config.mjs': 'export default {}' }, 'vue.config.mjs'],
    [{ 'package.json': { vue: { lintOnSave: false } } }, 'package.json'],
  ])('writes the options of %j into %s', (files, name) => {
    const folder = tempFolder(files)
    const [change, ...others] = planSettings(findVueConfig(folder.dir), [[PREFIX, '#']])
    expect([change.path, others]).toEqual([folder.path(name), []])
    const config =
      name === 'package.json'
        ? JSON.parse(String(change.after)).vue
        : evaluate(String(change.after))
    expect(config.pluginOptions).toEqual({ autoAlias: { prefix: '#' } })
  })
})

describe('the Jest resolver', () => {
  it.each([
    [
      'jest.config.js',
      "module.exports = { projects: [{ displayName: 'unit' }, { displayName: 'ui' }] }",
    ],
    ['package.json', '{ "jest": { "projects": [{ "displayName": "unit" }, {}] } }'],
  ])('goes into each project of %s', (name, text) => {
    const folder = tempFolder({ [name]: text })
    applyChanges(planJestResolver(folder.dir, 'p'), folder.dir)
    const config =
      name === 'package.json' ? JSON.parse(folder.read(name)).jest : evaluate(folder.read(name))
    expect([config.resolver, ...config.projects.map(({ resolver }) => resolver)]).toEqual([
      undefined,
      'p/jest',
      'p/jest',
    ])
    expect(planJestResolver(folder.dir, 'p')).toEqual([])
  })

  it.each([
    ['jest.config.cts', 'module.exports = {}'],
    ['jest.config.js', "module.exports = { projects: ['packages/*'] }"],
  ])('is left to the user in the %s of %j', (name, text) => {
    expect(() => planJestResolver(tempFolder({ [name]: text }).dir, 'p')).toThrow(
      /by hand: resolver: 'p\/jest'/,
    )
  })

  it.each([
    ['jest.config.js', "module.exports = { preset: 'x' }"],
    ['jest.config.cjs', 'module.exports = {}'],
    ['jest.config.json', '{}'],
    ['package.json', '{ "jest": { "preset": "x" } }'],
  ])('is added to %s once, under the name that the package has', (name, text) => {
    const folder = tempFolder({ [name]: text })
    applyChanges(planJestResolver(folder.dir, '@team/vue-cli-plugin-auto-alias'), folder.dir)
    expect(folder.read(name)).toMatch(/resolver"?: ['"]@team\/vue-cli-plugin-auto-alias\/jest['"]/)
    expect(planJestResolver(folder.dir, '@team/vue-cli-plugin-auto-alias')).toEqual([])
  })

  it.each([
    [{ 'jest.config.js': "module.exports = { resolver: '<rootDir>/mine.js' }" }],
    [
      {
        'jest.config.js': "module.exports = { preset: './preset' }",
        'preset/jest-preset.js': "module.exports = { resolver: './mine.js' }",
      },
    ],
  ])("gives way to the user's own in %j", files => {
    expect(() => planJestResolver(tempFolder(files).dir, 'p')).toThrow(
      /was kept. To chain[^]*require\(.\.\/mine.js.\)/,
    )
  })
})

import { describe, expect, it, vi } from 'vitest'
import { resolveOptions } from '../../src/options/read'
import { tempFolder } from '../support/folder'

const LEGACY = 'vue-cli-plugin-auto-alias'

describe('options', () => {
  it('has a default for each', () => {
    expect(resolveOptions(undefined)).toEqual({
      root: 'src',
      prefix: '@',
      case: 'preserve',
      ignore: [],
      components: ['components'],
      alias: {},
      keep: [],
      sync: true,
      scaffold: {},
      rootIsExplicit: false,
      legacy: false,
    })
  })

  it("takes those of package.json, below a config's", () => {
    const { dir } = tempFolder({ 'package.json': { autoAlias: { prefix: '#', keep: ['a'] } } })
    expect(resolveOptions({ autoAlias: { prefix: '~' } }, dir)).toMatchObject({
      prefix: '~',
      keep: ['a'],
    })
  })

  it.each([
    [{ keep: 'a' }, /autoAlias.keep must be an array of globs/],
    [{ root: '' }, /autoAlias.root must be the path of a folder/],
    [{ prefix: './' }, /autoAlias.prefix must be text such as '@'/],
    [{ prefix: 'a!' }, /autoAlias.prefix/],
    [{ case: 'kebab' }, /autoAlias.case must be one of preserve, camelCase.*but is 'kebab'/],
    [{ ignore: 'legacy' }, /autoAlias.ignore must be an array/],
    [{ components: ['../x'] }, /autoAlias.components must be an array of folders under root/],
    [{ components: ['.'] }, /autoAlias.components/],
    [{ alias: { a: 1 } }, /autoAlias.alias must be an object/],
    [{ sync: 'no' }, /autoAlias.sync must be true or false/],
    [{ scaffold: { style: 'sss' } }, /autoAlias.scaffold.style must be one of css, scss/],
    ['yes', /autoAlias must be an object/],
  ])('refuses %j', (autoAlias, message) => {
    expect(() => resolveOptions({ autoAlias })).toThrow(message)
  })

  it('warns of an unknown key and suggests the nearest', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    expect(resolveOptions({ autoAlias: { prefx: '#' } }).prefix).toBe('@')
    expect(warn).toHaveBeenCalledWith(
      expect.stringContaining('prefx is not an option. Did you mean prefix?'),
    )
  })

  it('normalizes component folders', () => {
    expect(
      resolveOptions({ autoAlias: { components: ['./ui/', 'shared\\parts', 'ui'] } }).components,
    ).toEqual(['ui', 'shared/parts'])
  })

  it('reads the options of the 1.3.1 package', () => {
    expect(
      resolveOptions({
        [LEGACY]: { rootDirName: 'app', case: '', alias: { A: '/a', B: false, C: '' } },
      }),
    ).toMatchObject({
      root: 'app',
      prefix: '',
      case: 'pascalCase',
      alias: { A: '/a' },
      legacy: true,
    })
    expect(
      resolveOptions({ [LEGACY]: { case: 'camelCase', alias: null }, autoAlias: { prefix: '#' } }),
    ).toMatchObject({ prefix: '#', case: 'camelCase', alias: {} })
  })
})

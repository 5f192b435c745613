import { describe, expect, it } from 'vitest'
import { reorganisable } from '../support/planned-move'

const importing = (...requests: string[]) =>
  requests.map(request => `import '${request}'\n`).join('')
const component = (...requests: string[]) => `<script>\n${importing(...requests)}</script>\n`

describe('--gather', () => {
  const APP = {
    'src/main.js': importing('@/views/Cart.vue', '@/views/User.vue'),
    'src/views/Cart.vue': component('@/api/cart', '../components/Row.vue', '@/api/http'),
    'src/views/User.vue': component('@/api/user', '@/api/http'),
    'src/components/Row.vue':
      '<template><img src="../assets/row.svg"></template><style src="../styles/row.css"></style>',
    'src/api/cart.js': importing('./http', './price'),
    'src/api/cart.spec.js': importing('./cart'),
    'src/api/price.js': importing('./cart'),
    'src/api/user.js': '',
    'src/api/http.js': '',
    'src/assets/row.svg': '',
    'src/styles/row.css': '',
    'tests/unit/api/price.spec.js': importing('@/api/price'),
  }
  const ALL = [
    'api/cart.js',
    'api/cart.spec.js',
    'api/price.js',
    'assets/row.svg',
    'components/Row.vue',
    'styles/row.css',
  ]
  const gathered = async (
    files = {},
    moves: string | string[] = ['src/views/Cart.vue', 'src/features/cart/'],
  ) => {
    const all = await reorganisable({ ...APP, ...files }).movesOf(moves, { gather: true })
    return all.filter(line => !line.startsWith('src/views')).sort()
  }
  const into = (feature: string, names: string[]) =>
    names.map(name => `src/${name} -> src/features/${feature}/${name}`)

  it('takes what only the moved file uses, with its path', async () => {
    expect(await gathered()).toEqual(into('cart', ALL))
  })

  it.each([
    ['another file imports', { 'src/old.js': importing('./components/Row.vue') }],
    ['another test imports', { 'tests/all.spec.js': importing('@/components/Row.vue') }],
    ['a doubt names', { 'deploy.sh': 'cp src/components/Row.vue out' }],
    ['a glob holds', { 'src/all.js': "import.meta.glob('./components/*.vue')" }],
    ['has its place taken', { 'src/features/cart/components/Row.vue': '' }],
    [
      'would enter a glob',
      {
        'src/main.js': `${APP['src/main.js']}import.meta.glob('./features/*/components/*.vue')`,
        'src/features/a/components/A.vue': '',
      },
    ],
  ])('leaves a file that %s, and what that uses', async (_why, files) => {
    expect(await gathered(files)).toEqual(into('cart', ALL.slice(0, 3)))
  })

  it('gives each feature of a plan its own, and leaves what two share or a line keeps', async () => {
    const plan = [
      'src/views/Cart.vue -> src/features/cart/views/',
      'src/views/User.vue -> src/features/user/',
      'src/components -> src/components',
    ]
    expect(await gathered({}, plan.join('\n'))).toEqual([
      ...into('cart', ALL.slice(0, 3)),
      ...into('user', ['api/user.js']),
    ])
  })
})

describe('--specs', () => {
  const spec = (request: string) => importing(request, '@/helper')
  it.each([
    ['views/Cart.vue', 'shop/Basket.vue', 'unit/views/Cart.spec.js', 'unit/shop/Basket.spec.js'],
    ['views/Cart.vue', 'shop/Basket.vue', 'unit/Cart.test.ts', 'unit/Basket.test.ts'],
    ['views/MyCart.vue', 'views/MyBag.vue', 'unit/my-cart.spec.js', 'unit/my-bag.spec.js'],
    ['views/MyCart.vue', 'views/MyBag.vue', 'unit/myCart.a11y.spec.js', 'unit/myBag.a11y.spec.js'],
    ['views/Helper.vue', 'shop/Bag.vue', 'unit/Helper.spec.js', 'unit/Bag.spec.js'],
    ['views/Cart.vue', 'shop/Bag.vue', 'views/Cart.vue.spec.js', 'shop/Bag.vue.spec.js'],
    ['ui/Cart/index.vue', 'shop/Bag/index.vue', 'ui/Cart.spec.js', 'shop/Bag.spec.js'],
    ['ui/Cart/index.vue', 'shop/Bag/index.vue', 'ui/Cart/index.spec.js', 'shop/Bag/index.spec.js'],
    ['ui/Cart.vue', 'ui/Bag/index.vue', 'unit/Cart.spec.js', 'unit/Bag.spec.js'],
    ['views/Cart.vue', 'shop/Cart.vue', 'unit/Cart.spec.js', undefined],
    ['views/Cart.vue', 'shop/Bag.vue', 'unit/views/checkout.spec.js', undefined],
  ])('for %s to %s, takes %s to %s', async (from, to, before, after) => {
    const { plan, movesOf } = reorganisable({
      [`src/${from}`]: '',
      'src/helper.js': '',
      [`tests/${before}`]: spec(`@/${from}`),
    })
    const args = [`src/${from}`, `src/${to}`]
    const expected = after ? [`tests/${before} -> tests/${after}`] : []
    expect((await movesOf(args, { specs: true })).slice(1)).toEqual(expected)
    expect((await plan(args)).specsLeft).toHaveLength(expected.length)
  })

  it('works after the move too, with the snapshot', async () => {
    const { app, move } = reorganisable({
      'src/a/one.js': '',
      'tests/a/one.spec.js': importing('../../src/a/one'),
      'tests/a/__snapshots__/one.spec.js.snap': '',
    })
    await move(['src/a/one.js', 'src/b/c/two.js'])
    await move(['src/a/one.js', 'src/b/c/two.js'], { specs: true })
    expect(app.snapshot('tests')).toEqual({
      'tests/b/c/two.spec.js': importing('../../../src/b/c/two'),
      'tests/b/c/__snapshots__/two.spec.js.snap': '',
    })
  })
})

describe('--docs', () => {
  const FILES = { 'src/a/one.js': '', 'src/a/two.js': '', 'src/pic/x.png': '', 'docs/other.md': '' }
  const PLAN = [
    'src/a/one.js -> src/b c/uno.js',
    'src/pic -> src/art/pic',
    'docs/guide.md -> docs/more/guide.md',
  ]
  it.each([
    ['[x](../src/a/one.js#L3)', '[x](../../src/b%20c/uno.js#L3)'],
    ['[x](<../src/a/one.js>)', '[x](<../../src/b c/uno.js>)'],
    ['[x]: ../src/pic/', '[x]: ../../src/art/pic/'],
    ['[x](other.md)', '[x](../other.md)'],
    ['<img src="/src/pic/x.png">', '<img src="/src/art/pic/x.png">'],
    ['See `src/a/one.js`, and src/pic/x.png.', 'See `src/b c/uno.js`, and src/art/pic/x.png.'],
    ['**src/pic/x.png**, _src/pic/x.png_', '**src/art/pic/x.png**, _src/art/pic/x.png_'],
    ['修改src/pic/x.png文件', '修改src/art/pic/x.png文件'],
    ['At src/pic/x.png:12', 'At src/art/pic/x.png:12'],
    ['`src/pic/*.png`', '`src/art/pic/*.png`'],
    ["import '@/a/one'", "import '@/b c/uno'"],
    ['`src/a/two.js` in `src/a`', '`src/a/two.js` in `src/a`'],
  ])('makes of %s: %s', async (before, after) => {
    const { app, move } = reorganisable({ ...FILES, 'docs/guide.md': `${before}\r\n` })
    expect((await move(PLAN.join('\n'), { docs: true })).inDocuments).toEqual([])
    expect(app.read('docs/more/guide.md')).toBe(`${after}\r\n`)
  })

  it('only counts without the flag, and leaves a URL and a changelog with it', async () => {
    const text = 'src/a/one.js https://example.com/blob/main/src/a/one.js'
    const { app, plan, move } = reorganisable({ ...FILES, 'README.md': text, 'CHANGELOG.md': text })
    expect(await plan(PLAN[0])).toMatchObject({
      documentPaths: { edits: 1 },
      changes: { length: 1 },
    })
    await move(PLAN[0], { docs: true })
    expect([app.read('README.md'), app.read('CHANGELOG.md')]).toEqual([
      text.replace('a/one', 'b c/uno'),
      text,
    ])
  })
})

import { describe, expect, it } from 'vitest'
import { relativePath } from '../../src/base/paths'
import { formatAddedLines } from '../../src/scaffold/added-lines'
import { JsModule } from '../../src/syntax/js/module'
import { inferConventions } from '../../src/scaffold/conventions'
import { parseName } from '../../src/scaffold/name'
import { planRoute } from '../../src/scaffold/routes/plan'
import { onlyAdds } from '../support/edits'
import { fixture } from '../support/fixture'
import { emptyFiles, tempFolder } from '../support/folder'
import type { Files } from '../support/folder'
import { tableOf } from '../support/table'

const INDEX = 'src/router/index.js'

/** The lines that adding a page puts into a file, with the plan. */
function addPage(
  files: Files,
  {
    name = 'FooBar',
    file = 'foo-bar/index.vue',
    path = undefined as string | undefined,
    title = undefined as string | undefined,
    own = {},
    ...target
  } = {},
) {
  const folder = tempFolder(files)
  const table = tableOf(folder, {}, own)
  const page = {
    name: parseName(name, 'page'),
    file: folder.path(`src/views/${file}`),
    path,
    title,
  }
  const plan = planRoute(page, target, table, inferConventions(table, 'page'))
  const [{ path: edited, before, after }] = plan.changes
  expect(onlyAdds(before!, after!)).toBe(true)
  const text = new JsModule(String(after), 'js').text
  return {
    ...plan,
    text,
    flat: text.replace(/\s+/g, ' '),
    edited: relativePath(folder.dir, edited),
    notes: plan.notes.join('\n'),
  }
}

describe('in an admin app', () => {
  const ADMIN = fixture('admin')

  it("--parent adds a child like its siblings, before the parent's catch-all", () => {
    const { text, path } = addPage(ADMIN, { parent: '/shop' })
    expect(path).toBe('/shop/foo-bar')
    expect(text).toContain(`      },
      {
        path: 'foo-bar',
        name: 'FooBar',
        component: () => import('@/views/foo-bar/index'),
        meta: { title: 'Foo bar' }
      },
      { path: '*', redirect: '/shop/cart' }`)
  })

  it('says which access rules the neighbours have, and copies none', () => {
    expect(addPage(ADMIN, { parent: 'shop' }).notes).toContain(
      'neighbours have meta.requiresAuth, and the new route does not',
    )
  })

  it('--parent reaches a route in another file, by its name', () => {
    const { edited, flat } = addPage(ADMIN, { parent: 'Reports', title: "It's", path: 'edit/:id' })
    expect(edited).toBe('src/router/modules/reports.js')
    expect(flat).toContain(
      "{ path: 'edit/:id', component: () => import('@/views/foo-bar/index'), name: 'FooBar', meta: { title: 'It\\'s' } }",
    )
  })

  it('--parent creates a missing children, and says what that needs', () => {
    const { flat, notes } = addPage(ADMIN, { parent: '/login' })
    expect([flat, notes]).toEqual([
      expect.stringContaining("hidden: true, children: [ { path: 'foo-bar'"),
      expect.stringContaining('<router-view>'),
    ])
  })

  it('--like copies the access rules, and prints them', () => {
    const { flat, notes } = addPage(ADMIN, { like: '/shop/help' })
    expect([flat, notes]).toEqual([
      expect.stringContaining("meta: { title: 'Foo bar', requiresAuth: true }"),
      'Copied from the --like route: meta.requiresAuth: true',
    ])
  })

  it.each(['/guide', 'Guide'])('--like %s repeats the wrapper of a section', like => {
    expect(addPage(ADMIN, { like }).text).toContain(`  },

  {
    path: '/foo-bar',
    component: Layout,
    redirect: '/foo-bar/index',
    children: [
      {
        path: 'index',
        name: 'FooBar',
        component: () => import('@/views/foo-bar/index'),
        meta: { title: 'Foo bar', icon: 'book' }
      }
    ]
  },

  { path: '*'`)
  })

  it('--like a section of another file brings the import of its layout', () => {
    const { flat } = addPage(ADMIN, { like: '/reports' })
    expect(flat).toContain("import Frame from '../layout'")
    expect(flat).toContain(
      "[reports, { path: '/foo-bar', component: Frame, name: 'FooBarSection', meta: { title: 'Foo bar', roles: ['admin'] }",
    )
  })

  it('with no flag adds a top-level route, and names the layouts', () => {
    const { path, notes } = addPage(ADMIN)
    expect([path, notes]).toEqual([
      '/foo-bar',
      expect.stringMatching(/outside the layout.*--like \/guide, --parent \/shop/),
    ])
  })

  it('judges a clash on the full path', () => {
    expect(() => addPage(ADMIN, { parent: '/shop', path: 'cart' })).toThrow(
      /route for \/shop\/cart already/,
    )
    expect(addPage(ADMIN, { parent: '/guide', path: 'cart' }).path).toBe('/guide/cart')
  })

  it('names the nearest route for a wrong one', () => {
    expect(() => addPage(ADMIN, { parent: '/shpo' })).toThrow(/Did you mean \/shop/)
  })
})

describe('a route follows its neighbours', () => {
  const router = (routes: string, head = '') => ({
    [INDEX]: `import Router from 'vue-router'\n${head}\nnew Router({ routes: [${routes}] })\n`,
    ...emptyFiles('src/views/Cart.vue', 'src/views/help/index.vue'),
  })
  const route = (component: string) => `{ path: '/cart', component: ${component} }`

  it.each([
    [
      'no chunk name and no extension',
      "() => import('@/views/Cart')",
      "() => import('@/views/foo-bar/index') }",
    ],
    ['no /index', "() => import('../views/help')", "() => import('../views/foo-bar') }"],
    [
      'a chunk name',
      "() => import(/* webpackChunkName: 'Cart' */ '@views/Cart.vue')",
      "/* webpackChunkName: 'FooBar' */ '@views/foo-bar/index.vue'",
    ],
    [
      'a wrapper around the import',
      "lazy(() => import('@/views/Cart.vue'))",
      "lazy(() => import('@/views/foo-bar/index.vue'))",
    ],
    ['a wrapper that completes a name', "load('Cart')", "load('foo-bar/index')"],
    [
      'require.ensure',
      "r => require.ensure([], () => r(require('../views/Cart')), 'cart')",
      "require('../views/foo-bar/index')), 'foo-bar')",
    ],
    [
      "the project's own alias",
      "() => import('pages/Cart.vue')",
      "import('pages/foo-bar/index.vue')",
    ],
  ])('with %s', (_habit, component, expected) => {
    expect(addPage(router(route(component)), { own: { pages: 'src/views' } }).text).toContain(
      expected,
    )
  })

  it.each([
    [
      "import Cart from '@/views/Cart.vue' // first",
      "// first\nimport FooBar from '@/views/foo-bar/index.vue'\n",
    ],
    [
      "const Cart = () => import('../views/Cart');",
      ";\nconst FooBar = () => import('../views/foo-bar/index');\n",
    ],
  ])('that are named by %s', (head, expected) => {
    const { text } = addPage(router(route('Cart'), head))
    expect([text, text]).toEqual([
      expect.stringContaining(expected),
      expect.stringContaining("{ path: '/foo-bar', component: FooBar }"),
    ])
  })

  it('in the case of names and paths', () => {
    const routes = ['cart', 'help', 'myOrders'].map(
      name => `{ name: '${name}', path: '/${name.replace('O', '_o')}', component: X }`,
    )
    expect(addPage(router(routes.join(', '))).text).toContain(
      "{ name: 'fooBar', path: '/foo_bar', component",
    )
  })

  it('in their indentation, whatever a comment above has', () => {
    const text =
      "/*\n    Routes.\n*/\nexport default {\n  routes: [\n    {\n      path: '/',\n      component: X\n    }\n  ]\n}\n"
    expect(addPage({ [INDEX]: text }, { router: INDEX }).text).toContain(
      "    },\n    {\n      path: '/foo-bar',\n      component",
    )
  })

  it('into an empty children', () => {
    expect(
      addPage(router("{ path: '/', component: X, children: [] }"), { parent: '/' }).flat,
    ).toContain("children: [ { path: 'foo-bar'")
  })
})

describe('a formatter changes only the added lines', () => {
  it('of a file that it would change elsewhere', () => {
    const [original, edited] = ["a('x')\n\nc('z')\n", "a('x')\n\nb('y')\n\nc('z')\n"]
    expect(formatAddedLines(original, edited, edited.replaceAll("'", '"'))).toBe(
      "a('x')\n\nb(\"y\")\n\nc('z')\n",
    )
  })

  it('and never applies half of a move', () => {
    expect(formatAddedLines('b\nc\n', 'b\nc\na\n', 'a\nb\nc\n')).toBe('b\nc\na\n')
  })
})

describe('--like', () => {
  const like = (route: string) =>
    addPage(
      {
        [INDEX]: `import Router from 'vue-router'\nimport Bar from '../Bar.vue'\nconst shared = {}\nexport default new Router({ routes: [\n  ${route}\n] })\n`,
        ...emptyFiles('src/views/a.vue', 'src/Bar.vue'),
      },
      { like: '/a', file: 'b.vue', title: 'B' },
    ).flat
  const LAZY = "() => import('@/views/a.vue')"

  it.each([
    ["{ ...shared, title: 'A' }", "{ ...shared, title: 'B' }"],
    ["{ title: 'A', ...shared }", "{ title: 'B', ...shared }"],
    ['{ ...shared, icon: 1 }', "{ ...shared, icon: 1, title: 'B' }"],
  ])('keeps a spread in its place in %s', (meta, written) => {
    expect(like(`{ ...shared, path: '/a', component: ${LAZY}, meta: ${meta} }`)).toContain(
      `{ ...shared, path: '/foo-bar', component: () => import('@/views/b.vue'), meta: ${written} }`,
    )
  })

  it('takes the default of named views, and copies the others', () => {
    expect(like(`{ path: '/a', components: { bar: Bar, default: ${LAZY} } }`)).toContain(
      "{ path: '/foo-bar', components: { bar: Bar, default: () => import('@/views/b.vue') }",
    )
  })
})

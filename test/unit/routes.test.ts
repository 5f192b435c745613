import { describe, expect, it } from 'vitest'
import { relativePath } from '../../src/base/paths'
import { decode } from '../../src/base/encoding'
import { inferConventions } from '../../src/scaffold/conventions'
import { parseName } from '../../src/scaffold/name'
import { planRoute } from '../../src/scaffold/routes/plan'
import { ENCODINGS, onlyAdds } from '../support/edits'
import { tempFolder } from '../support/folder'
import type { Files } from '../support/folder'
import { tableOf } from '../support/table'

const V3 = "import Router from 'vue-router'\n"
const V4 = "import { createRouter } from 'vue-router'\n"
const INDEX = 'src/router/index.js'

/** The edited file, with `NEW` for the added route. */
function addRoute(
  files: Files,
  { name = 'About', path = undefined as string | undefined, raw = false, ...target } = {},
) {
  const folder = tempFolder(files)
  const table = tableOf(folder)
  const page = { name: parseName(name, 'page'), file: folder.path(`src/views/${name}.vue`), path }
  const [change] = planRoute(page, target, table, inferConventions(table, 'page')).changes
  expect(onlyAdds(change.before!, change.after!)).toBe(true)
  const edited = decode(change.after!).text
  const text = raw
    ? edited
    : edited.replace(/\{[^{}]*webpackChunkName[^{}]*\}/, 'NEW').replace(/\s+/g, ' ')
  return `${relativePath(folder.dir, change.path)}: ${text}`
}

describe('adding a route', () => {
  it.each<[string, Record<string, string>, string]>([
    [
      'a plain array',
      { [INDEX]: `${V3}const routes = [{ path: '/' }]\nexport default new Router({ routes })` },
      "[{ path: '/' }, NEW]",
    ],
    [
      'a typed, empty array',
      {
        'src/router/index.ts': `${V4}const routes: Array<R> = [] as R[]\ncreateRouter({ routes })`,
      },
      '[ NEW ] as',
    ],
    [
      'an inline array that ends in a spread',
      { [INDEX]: `${V4}createRouter({ routes: [{ path: '/' }, ...menuRoutes] })` },
      'NEW, ...menuRoutes]',
    ],
    [
      'an imported array',
      {
        [INDEX]: `${V3}import routes from './routes'\nnew Router({ routes })`,
        'src/router/routes.js': "export default [{ path: '/' }]",
      },
      "src/router/routes.js: export default [{ path: '/' }, NEW]",
    ],
    [
      'an array behind @/',
      {
        [INDEX]: `${V3}import { map } from '@/config/router.config'\nnew Router({ routes: map })`,
        'src/config/router.config.js': 'export const map = []',
      },
      'src/config/router.config.js: export const map = [ NEW ]',
    ],
    [
      're-exports behind an alias',
      {
        [INDEX]: `${V3}import { r } from '@config'\nnew Router({ routes: r })`,
        'src/config/index.js': "export * from './a'",
        'src/config/a.js': "export { default as r } from './b'",
        'src/config/b.js': 'const x = []\nexport default x',
      },
      'src/config/b.js: const x = [ NEW ]',
    ],
    [
      'CommonJS',
      {
        'src/app/routing.js':
          "const VueRouter = require('vue-router')\nconst options = { routes: require('./r') }\nVueRouter.createRouter(options)",
        'src/app/r.js': 'module.exports = []',
      },
      'src/app/r.js: module.exports = [ NEW ]',
    ],
    [
      'a shadowed name',
      {
        [INDEX]: `${V3}const routes = [1]\nexport function make() { const routes = []; return new Router({ routes }) }`,
      },
      '[1] export function make() { const routes = [ NEW ]',
    ],
    [
      'a catch-all at the end',
      { [INDEX]: `${V4}createRouter({ routes: [{ path: '/' }, { path: '/:pathMatch(.*)*' }] })` },
      "'/' }, NEW, { path: '/:path",
    ],
    [
      'a catch-all in second place',
      {
        [INDEX]: `${V3}const lost = { path: '*' }\nnew Router({ routes: [{ path: '/' }, lost, { path: '/b' }] })`,
      },
      'NEW, lost',
    ],
    [
      'a parameter that would capture it',
      { [INDEX]: `${V3}new Router({ routes: [{ path: '/' }, { path: '/:user' }] })` },
      "NEW, { path: '/:user'",
    ],
  ])('handles %s', (_shape, files, expected) => {
    expect(addRoute(files)).toContain(expected)
  })

  const ADMIN = {
    [INDEX]: `${V3}export const constantRoutes = [{ path: '/' }]\nexport const asyncRoutes = [{ path: '/user', name: 'Team', children: [{ path: ':id' }] }]\nconst createRouter = () => new Router({ routes: constantRoutes })\nexport default createRouter()`,
  }

  it('uses the array that the router is built with, unless --routes names another', () => {
    expect(addRoute(ADMIN)).toContain("constantRoutes = [{ path: '/' }, NEW]")
    expect(addRoute(ADMIN, { routes: 'asyncRoutes' })).toContain("':id' }] }, NEW]")
    expect(addRoute({ 'src/menu.js': 'export default []' }, { router: 'src/menu.js' })).toBe(
      'src/menu.js: export default [ NEW ]',
    )
  })

  it.each(Object.keys(ENCODINGS))('finds and keeps a router saved with %s', name => {
    expect(
      addRoute({ [INDEX]: ENCODINGS[name](`// §\n${V3}new Router({ routes: [] })\n`) }),
    ).toContain('routes: [ NEW ]')
  })

  it('refuses a path or a name that exists', () => {
    expect(() => addRoute(ADMIN, { path: '/User/:name/' })).toThrow(/route for \/user\/:id already/)
    expect(() => addRoute(ADMIN, { name: 'Team' })).toThrow(/route named Team already/)
  })

  it.each([
    `${V3}new Router({ routes: pages.map(toRoute) })`,
    `${V3}new Router({ routes: a.concat(b) })`,
    `${V3}const routes = isAdmin ? require('./a') : require('./b')\nnew Router({ routes })`,
    `${V3}let routes = []\nif (a) routes = require('./a')\nnew Router({ routes })`,
    `${V3}const routes = []\nexport default routes => new Router({ routes })`,
    `${V3}new Router({ routes: [] }); new Router({ routes: [] })`,
    `${V3}new Router({`,
    'export default {}',
  ])('refuses %j, naming the ways out', text => {
    expect(() => addRoute({ [INDEX]: text })).toThrow(/--router.*--routes.*--no-route/)
  })

  it('writes as its neighbours do, and leaves a comment with its route', () => {
    const router = (more: string) =>
      `import Router from "vue-router";\nnew Router({\n\troutes: [\n\t\t{\n\t\t\tpath: "/",\n\t\t\tname: "Home",\n\t\t\tcomponent: () => import("@/views/Home.vue"),\n\t\t}, // home\n${more}\t\t// last\n\t\t{ path: "*" },\n\t],\n});\n`.replaceAll(
        '\n',
        '\r\n',
      )
    expect(addRoute({ [INDEX]: router('') }, { name: 'user/Card', path: '/a"b', raw: true })).toBe(
      `${INDEX}: ${router(
        '\t\t{\n\t\t\tpath: "/a\\"b",\n\t\t\tname: "UserCard",\n\t\t\tcomponent: () => import("@/views/user/Card.vue"),\n\t\t},\n',
      )}`,
    )
  })
})

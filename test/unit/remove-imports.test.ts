import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { findRequests } from '../../src/syntax/find/in-file'
import { scriptsOf } from '../../src/syntax/js/tokens'
import { checkRemoval } from '../../src/syntax/names/check-removal'
import { withoutBindings } from '../../src/syntax/names/remove-bindings'
import { component, deletionOf, PART, reportOf, setup } from '../support/dead-code'
import { seedOr } from '../support/seed'

const X = "import X from './X.vue'"

/** Takes out each name that starts with X, and each import of X.vue. */
function withoutX(text: string, extension = 'js') {
  const cuts = findRequests(text, extension).requests.flatMap(({ start, bindings = [], text }) =>
    bindings
      .filter(({ local, name }) => text === './X.vue' || (local ?? name).startsWith('X'))
      .map(binding => ({ start, binding })),
  )
  return withoutBindings(text, extension, cuts)
}

describe('the removal of an idle import', () => {
  it.each([
    `/* @ts-ignore */ import { ref } from 'vue'\n«${X}\n»ref()\n`,
    `// @ts-ignore\n«${X}; »go()\n`,
    `go() // eslint-disable-next-line\n«${X}\n»stop()\n`,
    `«// eslint-disable-next-line ban-ts-comment\n/** @ts-ignore */\n${X}\n»go()\n`,
    `«// @ts-expect-error\n${X} »// old\ngo()\n`,
    `«${X}\n»// Starts the app.\n;(async () => {})()\n`,
    `«${X} »// old\n/* Starts\nthe app. */\n;(async () => {})()\n`,
    `«${X};\n»(async () => {})();\n`,
    `go() // first\n«${X};\n»‹;›\`a\`.trim()\n`,
    `«${X}\n»app\n  .use(a) // the store\n«  .component('x-x', X)\n»  .mount()\n`,
    `«${X};\n»app.use(a) // the store\n  «.component('x-x', X)»;\n`,
    `«${X};\n»app\n  .use(a)«\n  .component('x-x', X)»;\n`,
    `«${X}\n»app.use(a) /* the store */« .component('x-x', X)»\n`,
    `«${X}\n»function install(app) {\n  go()\n«  app.component('x-x', X);\n»  ‹;›[a].map(go)\n}\n`,
    "import keep«, { X /* see {docs} */ }» from './barrel.js'\n",
    "import keep«,{X}»‹ ›from'./barrel.js'\n",
    "import« X,» /* see {docs} */ { keep } from './barrel.js'\n",
    "import keep«, * as X» from './barrel.js'\n",
    "export {\n  keep, // stays\n«  // @ts-ignore\n  X,\n»  more,\n} from './barrel.js'\n",
  ])('makes only the marked changes in %j', marked => {
    const before = marked.replace(/‹.*?›|[«»]/g, '')
    expect(withoutX(before)).toBe(marked.replace(/«[^]*?»|[‹›]/g, ''))
  })

  it('is refused with the file, the reason and the cure, where the rest would change', async () => {
    const main = `const a = 1\nexport { a }\n${X}\nfrom(a)\n`
    await expect(deletionOf({ 'src/main.js': main, 'src/X.vue': PART })).rejects.toThrow(
      /Nothing was deleted: src\/main.js .* would no longer parse. Remove its idle imports by hand/,
    )
  })
})

describe('a constant that imports a component lazily', () => {
  const LAZY = "const X = () => import('./X.vue')"
  const REGISTERED = 'export default { components: { X } }'
  const appWith = (app: string) => ({
    'src/main.js': "import './App.vue'",
    'src/App.vue': app,
    'src/X.vue': PART,
  })

  it.each([
    LAZY,
    `const X = () => import(/* webpackChunkName: "x" */ './X.vue');`,
    "import { defineAsyncComponent } from 'vue'\n\nconst X = defineAsyncComponent(() =>\n  import('./X.vue'),\n)",
  ])('goes with a registration that no tag uses: %j', async declaration => {
    const files = appWith(component('<p />', `${declaration}\n\n${REGISTERED}`))
    expect(await deletionOf(files)).toMatchObject({
      deleted: ['src/X.vue'],
      texts: { 'src/App.vue': component('<p />', 'export default { }') },
    })
  })

  it('goes from <script setup> where no tag uses it', async () => {
    const { texts } = await deletionOf(appWith(setup('<p />', `${LAZY}\ngo()`)))
    expect(texts).toEqual({ 'src/App.vue': setup('<p />', 'go()') })
  })

  it.each([
    component('<X />', `${LAZY}\n${REGISTERED}`),
    component('<component :is="any" />', `${LAZY}\n${REGISTERED}`),
    component('<p />', `${LAZY}\nX()\n${REGISTERED}`),
    component('<p />', `${LAZY}\nexport { X }\n${REGISTERED}`),
    component('<p />', `export ${LAZY}\n${REGISTERED}`),
    component('<p />', `${LAZY}\nexport default X`),
    component('<p />', `${LAZY}\nVue.component(X.name, X)`),
    setup('<X />', LAZY),
    setup('<p @click="X()" />', LAZY),
  ])('is in use in %j', async app => {
    expect(await reportOf(appWith(app))).toMatchObject({ unused: [], idle: [] })
  })

  it('keeps each export of its module in use where it is called', async () => {
    const report = await reportOf({
      'src/main.js': "const load = () => import('./lib.js')\nload().then(go)",
      'src/lib.js': "export { default as X } from './X.vue'\nexport default 1",
      'src/X.vue': PART,
    })
    expect(report).toMatchObject({ unused: [], idle: [] })
  })
})

describe('the check of a removal', () => {
  const SCRIPT = `go() // note\n${X};\n[a].map(go)`
  const RIGHT = component('<p />', 'go() // note\n;[a].map(go)')
  function check(after: string) {
    const before = component('<p />', SCRIPT)
    const [script] = scriptsOf(before, 'vue')
    const start = script.text.indexOf(X)
    checkRemoval(before, after, 'vue', [{ script, spans: [{ start, end: start + X.length + 1 }] }])
  }

  it('passes the right text', () => check(RIGHT))

  it.each([
    [' // note', '', 'line 3 would change'],
    ['go()', 'go(1)', 'line 3 would change'],
    [';[', '[', 'line 5 would change'],
    ['map(go)', 'map(go), b', 'would change'],
    [' // note\n;[a]', ' a', 'no longer parse'],
    ['</script>', '', 'no longer parse'],
    ['<p />', '<p/>', 'outside its scripts'],
  ])('fails where %j became %j', (from, to, reason) => {
    expect(() => check(RIGHT.replace(from, to))).toThrow(reason)
  })
})

describe('in any layout', () => {
  // Each is a statement as words, before and after. `~` stands for a place that takes no line break.
  const STATEMENTS = [
    ["import X1 from './X.vue'", ''],
    ["export * from './X.vue'", ''],
    ["const X8 = () ~ => import('./X.vue')", ''],
    ["const X9 = () ~ => import('./X.vue') , p = q", 'const p = q'],
    ["const r = s , X0 = () ~ => import('./X.vue')", 'const r = s'],
    ["import a , { X2 , X3 } from './lib'", "import a from './lib'"],
    ["import X4 , { b } from './lib'", "import { b } from './lib'"],
    ["import { X5 , c , X6 } from './lib'", "import { c } from './lib'"],
    ["export { d , X7 , } from './lib'", "export { d , } from './lib'"],
    ["app . component ( 'x-a' , () ~ => import('./X.vue') )", ''],
    [
      "app . use ( e ) . component ( 'x-b' , () ~ => import('./X.vue') ) . mount ( )",
      'app . use ( e ) . mount ( )',
    ],
    ["make ( ) . component ( 'x-c' , () ~ => import('./X.vue') )", 'make ( )'],
    [
      "new Vue ( { components : { f , X : () ~ => import('./X.vue') } } )",
      'new Vue ( { components : { f } } )',
    ],
    ["new Vue ( { g , components : { X : () ~ => import('./X.vue') } } )", 'new Vue ( { g } )'],
    ...[
      'go ( )',
      'h = i',
      '( j ) ( )',
      '[ k ] . map ( go )',
      '`l` . trim ( )',
      '/m/ . test ( n )',
      '- o',
    ].map(code => [code, code]),
  ]
  // A `#` is numbered, so that each comment can be told from the others.
  const INLINE = [' ', ' ', ' ', '\t', ' /* {#}, ; */ ']
  const BREAKS = ['\n', '\n  ', '\n\n', ' // }#;\n', '\n// # \n', '\n/* #\n */ ']
  const ENDS = ['\n', ';\n', '; ', ' // #\n', ';\n\n', '\n// #\n', '\n/* @ts-ignore # */ ']

  const layouts = fc.record({
    statements: fc.shuffledSubarray(STATEMENTS, { minLength: 1, maxLength: 7 }),
    spaces: fc.infiniteStream(fc.constantFrom(...INLINE, ...INLINE, ...BREAKS)),
    ends: fc.infiniteStream(fc.constantFrom(...ENDS)),
    eol: fc.constantFrom('\n', '\r\n'),
    extension: fc.constantFrom('js', 'ts', 'vue'),
  })

  it('the other statements and the comments between them stay, and nothing is refused', () => {
    const property = fc.property(layouts, ({ statements, spaces, ends, eol, extension }) => {
      let [script, count, isEnded] = ['', 0, true]
      const staying: string[] = []
      const numbered = (space: string, stays: boolean) =>
        space.replace('#', () => {
          if (stays) staying.push(`<${count + 1}>`)
          return `<${++count}>`
        })
      for (const [before, after] of statements) {
        if (!isEnded && /^[[(`/-]/.test(before)) script += ';'
        script += before.replace(/ ~ | /g, gap =>
          gap === ' ' ? numbered(spaces.next().value, before === after) : ' ',
        )
        const end = ends.next().value
        script += numbered(end, true)
        isEnded = end.startsWith(';')
      }
      const file = extension === 'vue' ? component('<p />', script) : script
      const text = withoutX(file.replaceAll('\n', eol), extension)

      const [{ tokens, file: tree }] = scriptsOf(text, extension)
      const codeOf = ({ start, end }) =>
        tokens
          .filter(token => start <= token.start && token.end <= end && !token.isComment)
          .map(token => token.text.replace(/^;$/, ''))
          .join('')
      expect(tree.program.body.map(codeOf).filter(code => code && code !== 'export{}')).toEqual(
        statements.flatMap(([, after]) => after.replaceAll(' ', '') || []),
      )
      expect(staying.filter(comment => !text.includes(comment))).toEqual([])
      expect(text.replaceAll(eol, '')).not.toMatch(/[\r\n]/)
    })
    fc.assert(property, { seed: seedOr(7), numRuns: 500 })
  })
})

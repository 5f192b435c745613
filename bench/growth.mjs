// Makes each kind of input ten times as large, to show that no time grows faster than that.
import fs from 'node:fs'
import path from 'node:path'
import { range, REPO, writeFiles } from './apps.mjs'
import { component, HOSTS } from './life-size.mjs'
import { BIN, clearCache, printTable, runNode } from './measure.mjs'

const DIR = path.join(REPO, 'test/hosts/vite8/.work/growth')
const eachOf = (count, entriesFor) => Object.fromEntries(range(count).flatMap(entriesFor))

const app = (main, folder = '.', dependencies = {}) => ({
  [`${folder}/package.json`]: JSON.stringify({ dependencies: { vite: '*', ...dependencies } }),
  [`${folder}/index.html`]: HOSTS.Vite.files['index.html'],
  [`${folder}/vite.config.mjs`]:
    "import vue from '@vitejs/plugin-vue'\nexport default { plugins: [vue()] }\n",
  [`${folder}/src/main.js`]: `import './format.js'\n${main}\n`,
  [`${folder}/src/format.js`]: 'export const format = String\n',
})

/** For each kind of input: the smaller size, and the files of an app of any size. */
const INPUTS = {
  Components: [
    500,
    count => ({
      ...app("import Root from './Item0.vue'\nconsole.log(Root)"),
      ...eachOf(count, index => {
        const children = [2 * index + 1, 2 * index + 2].filter(child => child < count)
        const text = component(index, children, child => `./Item${child}.vue`, './format.js')
        return [[`src/Item${index}.vue`, text]]
      }),
    }),
  ],
  'Imports, strings and comments in one file': [
    2000,
    count => {
      const part = index =>
        `import { format as f${index} } from './format.js' // format.js\nf${index}('a/b${index}.png')`
      return app(range(count).map(part).join('\n'))
    },
  ],
  'Values in a config': [
    10_000,
    count => ({
      ...app(''),
      'config.json': JSON.stringify(range(count).map(id => ({ id, path: `src/part${id}` }))),
    }),
  ],
  'Re-exports in a chain that ends in an idle file': [
    500,
    count => ({
      ...app("import { used } from './link0.js'\nconsole.log(used)"),
      ...eachOf(count, index => [
        [`src/link${index}.js`, `export * from './link${index + 1}.js'\n`],
      ]),
      [`src/link${count}.js`]: "export const used = 1\nexport { idle } from './idle.js'\n",
      'src/idle.js': 'export const idle = 1\n',
    }),
  ],
  'Packages in a chain': [
    20,
    count => ({
      'package.json': JSON.stringify({ private: true, workspaces: ['packages/*'] }),
      ...app("import 'part0'", 'packages/app', { part0: '*' }),
      ...eachOf(count, index => {
        const next = index + 1 < count ? [`part${index + 1}`] : []
        const dependencies = Object.fromEntries(next.map(name => [name, '*']))
        const manifest = { name: `part${index}`, private: true, main: 'src/index.js', dependencies }
        const imports = [...next, './a.js'].map(request => `import '${request}'\n`).join('')
        return [
          [`packages/part${index}/package.json`, JSON.stringify(manifest)],
          [`packages/part${index}/src/index.js`, imports],
          [`packages/part${index}/src/a.js`, "console.log('src/a.js')\n"],
        ]
      }),
    }),
  ],
}

/** The times of `unused`, cold and after an edit, and of a dry move. */
function measure(files) {
  fs.rmSync(DIR, { recursive: true, force: true })
  writeFiles(DIR, files)
  fs.mkdirSync(path.join(DIR, 'node_modules'))
  const packages = path.join(DIR, 'packages')
  for (const name of fs.existsSync(packages) ? fs.readdirSync(packages) : [])
    fs.symlinkSync(path.join(packages, name), path.join(DIR, 'node_modules', name), 'junction')
  const moved = fs.existsSync(packages)
    ? `packages/part${fs.readdirSync(packages).length - 2}/src/a.js`
    : 'src/format.js'

  clearCache(DIR)
  const cold = runNode(DIR, BIN, 'unused').wall
  fs.appendFileSync(path.join(DIR, moved), '\n')
  const warm = runNode(DIR, BIN, 'unused').wall
  const move = runNode(DIR, BIN, 'move', moved, moved.replace('.js', '2.js'), '--dry-run').wall
  return [cold, warm, move]
}

export function measureGrowth() {
  const rows = Object.entries(INPUTS).map(([name, [size, filesOf]]) => {
    const [small, large] = [size, 10 * size].map(count => measure(filesOf(count)))
    const cells = large.map(
      (time, index) => `${(time / 1000).toFixed(1)} s, ${(time / small[index]).toFixed(1)} times`,
    )
    return [name, `${size} to ${10 * size}`, ...cells]
  })
  printTable(
    'Ten times the input',
    ['Input', 'Size', 'unused, cold', 'After an edit', 'move'],
    rows,
  )
  fs.rmSync(DIR, { recursive: true })
}

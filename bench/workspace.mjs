// `unused` at the top of a workspace of 30 packages and 3 apps, beside knip.
import fs from 'node:fs'
import path from 'node:path'
import { PACKAGE, REPO, writeFiles } from './apps.mjs'
import { component, HOSTS } from './life-size.mjs'
import { BIN, clearCache, KNIP, median, paired, printTable, ratioOf, runNode } from './measure.mjs'

const PACKAGES = Array.from({ length: 30 }, (_, index) => `part${index}`)
const APPS = ['shop', 'admin', 'help']
const SIZES = [20, 80, 320]
const ROUNDS = 3

/** A tree of components, and one that nothing imports. */
function sourcesOf(name, count) {
  const write = (index, children) =>
    component(index, children, child => `./Item${child}.vue`, './format.js')
  const files = {
    'src/format.js': 'export const format = String\n',
    [`src/Stray_${name}.vue`]: write(count, []),
  }
  for (let index = 0; index < count; index++)
    files[`src/Item${index}.vue`] = write(
      index,
      [2 * index + 1, 2 * index + 2].filter(child => child < count),
    )
  return files
}

/** Each package uses the one before it, and each app uses them all. */
function createWorkspace(count) {
  const top = path.join(REPO, 'test/hosts/vite8/.work/workspace')
  fs.rmSync(top, { recursive: true, force: true })
  writeFiles(top, { 'package.json': JSON.stringify({ private: true, workspaces: ['packages/*'] }) })
  fs.mkdirSync(path.join(top, 'node_modules/@acme'), { recursive: true })
  fs.symlinkSync(REPO, path.join(top, 'node_modules', PACKAGE), 'junction')

  const add = (name, uses, entry, manifest, files) => {
    const dir = path.join(top, 'packages', name)
    const dependencies = Object.fromEntries(uses.map(used => [`@acme/${used}`, '*']))
    const imports = uses.map(used => `import ${used} from '@acme/${used}'\n`).join('')
    writeFiles(dir, {
      ...files,
      ...sourcesOf(name, count),
      'package.json': JSON.stringify({
        name: `@acme/${name}`,
        private: true,
        dependencies,
        ...manifest,
      }),
      [entry]: `${imports}import Root from './Item0.vue'\nexport default [Root, ${uses}]\n`,
    })
    fs.symlinkSync(dir, path.join(top, 'node_modules/@acme', name), 'junction')
  }
  for (const [index, name] of PACKAGES.entries())
    add(name, PACKAGES.slice(Math.max(0, index - 1), index), 'src/index.js', {
      exports: './src/index.js',
      devDependencies: { vue: '*' },
    })
  const devDependencies = Object.fromEntries(
    [...HOSTS.Vite.packages, 'vue', PACKAGE].map(name => [name, '*']),
  )
  for (const name of APPS) add(name, PACKAGES, 'src/main.js', { devDependencies }, HOSTS.Vite.files)
  return top
}

/** A run counts only with the right answer. */
function measure(top, command) {
  const run = runNode(top, ...command)
  const listed = new Set(run.stdout.match(/\w+\.vue/g))
  const strays = [...PACKAGES, ...APPS].map(name => `Stray_${name}.vue`)
  if (listed.size !== strays.length || !strays.every(name => listed.has(name)))
    throw new Error(
      `${command.join(' ')} lists other files than the unused ones:\n${run.stdout.slice(0, 2000)}`,
    )
  return run
}

export async function compareWorkspaces() {
  const rows = []
  for (const count of SIZES) {
    const top = createWorkspace(count)
    const [ours, knip] = await paired([[BIN, 'unused'], KNIP], ROUNDS, command => {
      clearCache(top)
      return measure(top, command)
    })
    const [, ...warm] = Array.from({ length: ROUNDS + 1 }, () => measure(top, [BIN, 'unused']).wall)
    const [ourTimes, knipTimes] = [ours, knip].map(runs => runs.map(({ wall }) => wall))
    const peakOf = runs => `${Math.round(Math.max(...runs.map(({ peak }) => peak)))} MB`
    const components = count * (PACKAGES.length + APPS.length)
    rows.push([
      components,
      `${(median(ourTimes) / 1000).toFixed(1)} s`,
      ratioOf(ourTimes, knipTimes),
      `${(median(warm) / 1000).toFixed(1)} s`,
      peakOf(ours),
      peakOf(knip),
    ])
    fs.rmSync(top, { recursive: true })
  }
  printTable(
    'A workspace',
    ['Components', 'unused', 'Against knip 6', 'Warm', 'Peak memory', "knip's"],
    rows,
  )
}

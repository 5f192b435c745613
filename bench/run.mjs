// Prints the tables of docs/performance.md. Name sections to run only those: npm run bench -- scan
// lookup
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { addTypedModules, addTypesAndSpecs, APPS_DIR, createApp, HOST, VARIANTS } from './apps.mjs'
import {
  BIN,
  clearCache,
  median,
  paired,
  printTable,
  ratioOf,
  runNode,
  runService,
} from './measure.mjs'
import { measureGrowth } from './growth.mjs'
import { compareRealisticApps } from './realistic.mjs'
import { startServer } from './rebuild.mjs'
import { comparePlans } from './plans.mjs'
import { compareWithRivals } from './rivals.mjs'
import { compareWorkspaces } from './workspace.mjs'

const SIZES = [50, 500, 5000]
const NAMES = Object.keys(VARIANTS)
/** The baseline runs twice. Its ratio to itself is the noise. */
const COMPARED = [...NAMES, 'no plugin']
const HEADER = ['Components', 'No plugin', 'This plugin', '1.3.1', 'Hand-written', 'Noise']

const synced = new Set()
function appFor(name, count) {
  const dir = createApp(name, count)
  if (name === 'this plugin' && !synced.has(dir)) runService(dir, 'alias', 'sync')
  synced.add(dir)
  return dir
}

const probe = (kind, name, count) =>
  JSON.parse(
    runNode(
      appFor(name, count),
      '--expose-gc',
      path.join(import.meta.dirname, 'probe.mjs'),
      kind,
      name,
      String(count),
    ).stdout,
  )
const ratioRow = (count, [baseline, ...others]) => [
  count,
  `${Math.round(median(baseline))} ms`,
  ...others.map(samples => ratioOf(samples, baseline)),
]
const seconds = samples => `${(median(samples) / 1000).toFixed(1)} s`

async function rowsFor(sizes, makeRow) {
  const rows = []
  for (const count of sizes) rows.push(await makeRow(count))
  return rows
}

const SECTIONS = {
  realistic: compareRealisticApps,
  growth: measureGrowth,
  rivals: compareWithRivals,
  plans: comparePlans,
  workspace: compareWorkspaces,

  async config() {
    const measure = async count =>
      ratioRow(
        count,
        await paired(
          COMPARED.map(name => appFor(name, count)),
          11,
          dir => runService(dir, 'inspect', 'mode').wall,
        ),
      )
    printTable('Loading the webpack config', HEADER, await rowsFor(SIZES, measure))
  },

  async build() {
    const samples = await paired(
      COMPARED.map(name => appFor(name, 1000)),
      5,
      dir => runService(dir, 'build', '--mode', 'development').cpu,
    )
    printTable('A whole build, CPU time', HEADER, [ratioRow(1000, samples)])
  },

  async rebuild() {
    const servers = []
    for (const [index, name] of NAMES.entries())
      servers.push(await startServer(appFor(name, 1000), 8700 + index))
    const samples = await paired([...servers, servers[0]], 37, (server, round) =>
      server.edit(`${round}-${performance.now()}`),
    )
    for (const server of servers) server.stop()
    printTable('A rebuild after an edit', HEADER, [
      ratioRow(
        1000,
        samples.map(times => times.slice(2)),
      ),
    ])
  },

  async lookup() {
    const measure = async count => [
      count,
      ...(await paired(NAMES, 3, name => probe('lookup', name, count))).map(
        samples => `${Math.round(median(samples))} µs`,
      ),
    ]
    printTable('One component lookup', HEADER.slice(0, -1), await rowsFor(SIZES, measure))
  },

  async scan() {
    printTable(
      'The scan',
      ['Components', 'Scan', 'For each component', 'Against readdir'],
      await rowsFor([...SIZES, 50_000], count => {
        const [scan, list] = probe('scan', 'this plugin', count)
        return [
          count,
          `${median(scan).toFixed(1)} ms`,
          `${((median(scan) * 1000) / count).toFixed(1)} µs`,
          ratioOf(scan, list),
        ]
      }),
    )
  },

  async memory() {
    printTable(
      'Extra memory',
      ['Components', ...HEADER.slice(2, -1)],
      await rowsFor(SIZES, count => {
        const [baseline, ...others] = NAMES.map(name => probe('memory', name, count))
        return [count, ...others.map(used => `${(used - baseline).toFixed(1)} MB`)]
      }),
    )
  },

  async commands() {
    const header = [
      'Files',
      'check',
      'rewrite',
      'move',
      'uses',
      'unused',
      'Development build',
      'Peak memory of unused',
      'Of any',
    ]
    printTable(
      'The commands',
      header,
      await rowsFor([500, 5000, 20_000], async count => {
        const dir = appFor('this plugin', count)
        // A command that writes runs in the service, whose memory is the one to measure.
        const alias = (name, ...args) => {
          clearCache(dir)
          const isReading = ['check', 'uses', 'unused'].includes(name)
          return isReading
            ? runNode(dir, BIN, name, ...args)
            : runService(dir, 'alias', name, ...args)
        }
        // Each round rewrites in the other direction, and moves a group of 50 components away or
        // back.
        const places = ['src/components/group1', 'src/components/moved']
        let moveCount = 0
        const actions = [
          () => alias('check'),
          round => alias('rewrite', '--no-lint', '--to', round % 2 ? 'component' : 'root'),
          () => alias('move', '--no-lint', ...(moveCount++ % 2 ? places.toReversed() : places)),
          () => alias('uses', '@utils/format'),
          () => alias('unused'),
        ]
        const samples = await paired(actions, count > 5000 ? 1 : 3, (action, round) =>
          action(round),
        )
        const times = samples.map(runs => seconds(runs.map(({ wall }) => wall)))
        const peak = Math.max(...samples.flat().map(run => run.peak))
        const peakOfUnused = Math.max(...samples.at(-1).map(run => run.peak))
        const build =
          count > 5000
            ? 'not run'
            : seconds([runService(dir, 'build', '--mode', 'development').wall])
        fs.rmSync(dir, { recursive: true })
        synced.delete(dir)
        return [
          count,
          ...times,
          build,
          ...[peakOfUnused, peak].map(size => `${Math.round(size)} MB`),
        ]
      }),
    )
  },

  async tools() {
    const appsOf = (count, hasModules) =>
      ['no plugin', 'this plugin', 'no plugin'].map(name => {
        const dir = createApp(name, count, hasModules ? '-modules' : '-typed')
        addTypesAndSpecs(dir, name)
        if (hasModules) addTypedModules(dir, name, count)
        if (name === 'this plugin') runService(dir, 'alias', 'sync')
        return dir
      })
    const tools = [
      {
        label: 'tsc, with typed modules',
        count: 5000,
        rounds: 7,
        args: ['typescript/bin/tsc'],
        hasModules: true,
      },
      { label: 'tsc, bare', count: 5000, rounds: 15, args: ['typescript/bin/tsc'] },
      { label: 'vue-tsc', count: 500, rounds: 9, args: ['vue-tsc/bin/vue-tsc.js'] },
      { label: 'Jest', count: 500, rounds: 9, args: ['jest/bin/jest.js'] },
    ]
    printTable(
      'The other tools',
      ['Tool', ...HEADER.slice(0, 3), 'Noise'],
      await rowsFor(tools, async ({ label, count, rounds, hasModules, args: [bin, ...flags] }) => {
        const time = dir => runNode(dir, path.join(HOST, 'node_modules', bin), ...flags).wall
        const apps = appsOf(count, hasModules)
        // The caches of Jest, ours among them, are warm.
        if (label === 'Jest') apps.forEach(time)
        return [label, ...ratioRow(count, await paired(apps, rounds, time))]
      }),
    )
    const { size } = fs.statSync(
      path.join(createApp('this plugin', 5000, '-typed'), 'src/auto-alias.d.ts'),
    )
    console.log(`\nauto-alias.d.ts at 5,000 components: ${Math.round(size / 1000)} KB`)
  },
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS)
const unknown = chosen.find(name => !Object.hasOwn(SECTIONS, name))
if (unknown)
  throw new Error(
    `There is no section "${unknown}". Choose from: ${Object.keys(SECTIONS).join(', ')}`,
  )
console.log(
  `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${os.type()}`,
)
fs.rmSync(APPS_DIR, { recursive: true, force: true })
for (const name of chosen) await SECTIONS[name]()
fs.rmSync(APPS_DIR, { recursive: true, force: true })

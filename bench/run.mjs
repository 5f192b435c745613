// Prints the tables of docs/performance.md. Name sections to run only those: npm run bench -- scan
// lookup
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { APPS_DIR, createApp, VARIANTS } from './apps.mjs'
import { median, paired, printTable, ratioOf, runNode, runService } from './measure.mjs'
import { startServer } from './rebuild.mjs'

const SIZES = [50, 500, 5000, 50_000]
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
  async config() {
    const measure = async count =>
      ratioRow(
        count,
        await paired(
          COMPARED.map(name => appFor(name, count)),
          count > 5000 ? 7 : 15,
          dir => runService(dir, 'inspect', 'mode').wall,
        ),
      )
    printTable('Loading the webpack config', HEADER, await rowsFor(SIZES, measure))
  },

  async build() {
    const samples = await paired(
      COMPARED.map(name => appFor(name, 2000)),
      5,
      dir => runService(dir, 'build', '--mode', 'development').cpu,
    )
    printTable('A whole build, CPU time', HEADER, [ratioRow(2000, samples)])
  },

  async rebuild() {
    const servers = []
    for (const [index, name] of NAMES.entries())
      servers.push(await startServer(appFor(name, 2000), 8700 + index))
    const samples = await paired([...servers, servers[0]], 11, (server, round) =>
      server.edit(`${round}-${performance.now()}`),
    )
    for (const server of servers) server.stop()
    printTable('A rebuild after an edit', HEADER, [
      ratioRow(
        2000,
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
      await rowsFor(SIZES, count => {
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
    printTable(
      'alias rewrite and alias check',
      ['Files', 'rewrite', 'check', 'Development build'],
      await rowsFor([500, 5000, 20_000], async count => {
        const dir = appFor('this plugin', count)
        const rewrite = () => {
          runService(dir, 'alias', 'rewrite', '--to', 'root')
          return runService(dir, 'alias', 'rewrite').wall
        }
        const build = () => runService(dir, 'build', '--mode', 'development').wall
        const isHuge = count > 5000
        const samples = await paired(
          [rewrite, () => runService(dir, 'alias', 'check').wall, ...(isHuge ? [] : [build])],
          isHuge ? 1 : 3,
          action => action(),
        )
        return [count, ...samples.map(seconds), ...(isHuge ? ['not run'] : [])]
      }),
    )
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

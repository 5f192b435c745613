// `alias unused` beside the other tools that find unused files, on the same app.
import fs from 'node:fs'
import path from 'node:path'
import { REPO, writeFiles } from './apps.mjs'
import { createLifeSizeApp, HOST_NAMES, HOSTS, STRAYS } from './life-size.mjs'
import {
  BIN,
  clearCache,
  KNIP,
  KNIP_FLAGS,
  median,
  paired,
  printTable,
  ratioOf,
  runNode,
} from './measure.mjs'

const COMPONENTS = 2000
const ROUNDS = 9
const tool = name => path.join(REPO, 'test/hosts/tools/node_modules', name)

const UNUSED = [BIN, 'unused']
const WAIT_10_S = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10_000)\n'
const RIVALS = {
  'knip 6': KNIP,
  'knip 5': [tool('knip/bin/knip.js'), ...KNIP_FLAGS],
  'madge 8': [
    tool('madge/bin/cli.js'),
    ...['--orphans', '--extensions', 'js,vue', '--webpack-config', 'aliases.cjs', 'src'],
  ],
  'dependency-cruiser 17': [tool('.bin/depcruise'), 'src'],
}
const RIVALS_CONFIGS = {
  'knip.json': JSON.stringify({
    entry: ['src/main.js'],
    project: ['src/**/*.{js,vue}'],
    paths: { '@/*': ['./src/*'] },
  }),
  'aliases.cjs': "module.exports = { resolve: { alias: { '@': __dirname + '/src' } } }\n",
  '.dependency-cruiser.json': JSON.stringify({
    forbidden: [
      {
        name: 'unused',
        severity: 'warn',
        from: { path: '^src/main' },
        to: { path: '^src/.*vue$', reachable: false },
      },
    ],
    options: { doNotFollow: 'node_modules', webpackConfig: { fileName: 'aliases.cjs' } },
  }),
}

/** A time counts only with the right answer. */
function timeOf(dir, command) {
  const { wall, stdout } = runNode(dir, ...command)
  const listed = new Set(stdout.match(/\w+\.vue/g))
  if (listed.size !== STRAYS.length || !STRAYS.every(name => listed.has(name)))
    throw new Error(`${command.join(' ')} lists other files than the unused ones:\n${stdout}`)
  return wall
}

const seconds = samples => `${(median(samples) / 1000).toFixed(2)} s`

export async function compareWithRivals() {
  for (const hostName of HOST_NAMES) {
    const dir = createLifeSizeApp(hostName, COMPONENTS)
    writeFiles(dir, RIVALS_CONFIGS)
    const commands = { ...RIVALS, 'Noise: ours again': UNUSED }
    const [ours, ...others] = await paired(
      [UNUSED, ...Object.values(commands)],
      ROUNDS,
      command => {
        clearCache(dir)
        return timeOf(dir, command)
      },
    )
    printTable(
      `Unused files under ${hostName}, cold: ours takes ${seconds(ours)}`,
      ['Tool', 'Its time', 'Ours against it'],
      Object.keys(commands).map((name, index) => [
        name,
        seconds(others[index]),
        ratioOf(ours, others[index]),
      ]),
    )
    await compareWarm(hostName, dir)
    await compareMoveWithCheck(hostName, dir)
    fs.rmSync(dir, { recursive: true })
  }
}

/** Each run follows an edit of one component. */
async function compareWarm(hostName, dir) {
  const slowDir = createLifeSizeApp(hostName, COMPONENTS, 'bench-slow')
  const config = Object.keys(HOSTS[hostName].files).find(name => name.includes('.config.'))
  writeFiles(slowDir, RIVALS_CONFIGS)
  fs.appendFileSync(path.join(slowDir, config), WAIT_10_S)
  const subjects = [
    [dir, UNUSED],
    [dir, [...RIVALS['knip 6'], '--cache']],
    [slowDir, UNUSED],
    [dir, UNUSED],
  ]
  const afterEdit = ([app, command]) => {
    fs.appendFileSync(path.join(app, 'src/components/group1/Item52.vue'), '\n')
    return timeOf(app, command)
  }
  subjects.forEach(afterEdit)
  const [ours, knip, slow, again] = await paired(subjects, 2 * ROUNDS + 1, afterEdit)
  printTable(
    `Unused files under ${hostName}, warm`,
    ['Ours', 'knip 6 with --cache', 'Ours against it', 'A slow config against ours', 'Noise'],
    [
      [
        seconds(ours),
        seconds(knip),
        ratioOf(ours, knip),
        ratioOf(slow, ours),
        ratioOf(again, ours),
      ],
    ],
  )
  fs.rmSync(slowDir, { recursive: true })
}

async function compareMoveWithCheck(hostName, dir) {
  const time = (...args) => runNode(dir, BIN, ...args, '--no-cache').wall
  runNode(dir, BIN, 'sync')
  const places = ['src/components/group1/Item51.vue', 'src/components/group2/Item51.vue']
  const [check, move, again] = await paired(
    [
      () => time('check'),
      round => time('move', ...(round % 2 ? places.toReversed() : places)),
      () => time('check'),
    ],
    ROUNDS,
    (action, round) => action(round),
  )
  printTable(
    `One move under ${hostName}`,
    ['check', 'move against it', 'Noise'],
    [[seconds(check), ratioOf(move, check), ratioOf(again, check)]],
  )
}

// The commands beside knip 6, on apps with plugins and heavy configs.
import { spawn } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { BIN, clearCache, KNIP, median, paired, printTable, ratioOf } from './measure.mjs'
import { createAdminApp, createWorkspace } from './twins.mjs'

const [SLOW_ROUNDS, QUICK_ROUNDS] = [3, 9]
const SAMPLE_MS = 100

/** The resident megabytes of a process and of all below it. Zero on a system without /proc. */
function memoryOf(id) {
  try {
    const own = Number(fs.readFileSync(`/proc/${id}/statm`, 'utf8').split(' ')[1]) * 0.004096
    const children = fs.readFileSync(`/proc/${id}/task/${id}/children`, 'utf8').match(/\d+/g) ?? []
    return children.reduce((sum, child) => sum + memoryOf(child), own)
  } catch {
    return 0
  }
}

/** Runs Node in the app. A run counts only if it prints what is expected. */
async function measure(dir, args, expected = '') {
  const started = performance.now()
  const child = spawn(process.execPath, args, { cwd: dir, stdio: ['ignore', 'pipe', 'pipe'] })
  let [output, peak] = ['', 0]
  for (const stream of [child.stdout, child.stderr]) stream.on('data', text => (output += text))
  const sampler = setInterval(() => (peak = Math.max(peak, memoryOf(child.pid))), SAMPLE_MS)
  await new Promise(done => child.on('close', done))
  clearInterval(sampler)
  if (!output.includes(expected))
    throw new Error(`${args.join(' ')} does not print "${expected}":\n${output.slice(-2000)}`)
  return { wall: performance.now() - started, peak }
}

/** Prints one table for an app, as `createAdminApp` describes one. */
export async function compareOn(app) {
  const { dir, unused: stray } = app
  const ours = (words, expected) => measure(dir, [BIN, ...words], expected)
  const unused = () => ours(['unused'], stray)
  const knip = () => measure(dir, KNIP, stray)
  const cachedKnip = () => measure(dir, [...KNIP, '--cache'], stray)

  const rows = []
  const peaks = []
  const compare = async (name, rounds, own, [rivalName, rival]) => {
    const samples = await paired([own, rival], rounds, (action, round) => action(round))
    const [times, rivalTimes] = samples.map(runs => runs.map(({ wall }) => wall))
    peaks.push(...samples[0].map(({ peak }) => peak))
    const [time, rivalTime] = [times, rivalTimes].map(all => `${(median(all) / 1000).toFixed(2)} s`)
    rows.push([name, time, `${rivalName}, ${rivalTime}`, ratioOf(times, rivalTimes)])
  }
  const [cold, warm] = [
    ['knip', knip],
    ['knip --cache', cachedKnip],
  ]

  await compare('unused, cold', SLOW_ROUNDS, () => (clearCache(dir), unused()), cold)
  await cachedKnip()
  for (const words of [['unused'], ['uses', app.move[0]], ['check']]) {
    await ours(words)
    await compare(`${words[0]}, unchanged`, QUICK_ROUNDS, () => ours(words), warm)
  }

  const file = path.join(dir, app.edited)
  const original = fs.readFileSync(file, 'utf8')
  const edited = original
    .replace(/<script.*>\r?\n/, start => `${start}import '${app.addedImport}'\n`)
    .replace('</template>', `<${app.addedTag} /></template>`)
  const afterEdit = action => round => {
    fs.writeFileSync(file, edited + '\n'.repeat(round))
    return action()
  }
  await compare('unused, after an edit', QUICK_ROUNDS, afterEdit(unused), [
    'knip --cache',
    afterEdit(cachedKnip),
  ])
  fs.writeFileSync(file, original)

  const move = async () => {
    await unused()
    const run = await ours(['move', ...app.move], 'moved ')
    await ours(['undo'], 'Undid')
    return run
  }
  await compare('move', SLOW_ROUNDS, move, cold)
  const refusal = () => ours(['move', ...app.refusedMove], 'Nothing was moved')
  await refusal()
  await compare('A refused move', SLOW_ROUNDS, refusal, ['our unused, unchanged', unused])

  const title = `${app.name}: all our processes take ${Math.round(Math.max(...peaks))} MB at most`
  printTable(title, ['Command', 'Time', 'Against', 'Ratio'], rows)
}

export async function compareRealisticApps() {
  for (const create of [createAdminApp, createWorkspace]) {
    const app = create()
    await compareOn(app)
    fs.rmSync(app.dir, { recursive: true })
  }
}

import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { REPO, SERVICE } from './apps.mjs'

export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]
}

/**
 * Runs Node in the app, and returns what it printed with its wall and CPU time in milliseconds and
 * its peak memory.
 */
export function runNode(dir, ...args) {
  const started = performance.now()
  const { status, output } = spawnSync(
    process.execPath,
    ['--require', path.join(import.meta.dirname, 'report-cpu.cjs'), ...args],
    {
      cwd: dir,
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      encoding: 'utf8',
      maxBuffer: 1e9,
    },
  )
  if (status !== 0)
    throw new Error(
      `${args.join(' ')} failed in ${dir}:\n${output[1].slice(-2000)}${output[2].slice(-2000)}`,
    )
  return { wall: performance.now() - started, ...JSON.parse(output[3]), stdout: output[1] }
}

/** What `npx auto-alias` starts. */
export const BIN = path.join(REPO, 'dist/cli.js')

export const KNIP_FLAGS = ['--files', '--no-exit-code']
/** knip 6, asked for unused files only. */
export const KNIP = [path.join(import.meta.dirname, 'node_modules/knip/bin/knip.js'), ...KNIP_FLAGS]

/** The next command is then a first one, which fills the cache. */
export function clearCache(dir) {
  fs.rmSync(path.join(dir, 'node_modules/.cache/auto-alias'), { recursive: true, force: true })
}

export const runService = (dir, ...args) => runNode(dir, SERVICE, ...args)

/**
 * Measures each subject once a round, in rotating order, so that a drift of the machine meets them
 * all alike.
 */
export async function paired(subjects, rounds, measure) {
  const samples = subjects.map(() => [])
  for (let round = 0; round < rounds; round++) {
    for (let step = 0; step < subjects.length; step++) {
      const index = (round + step) % subjects.length
      samples[index].push(await measure(subjects[index], round))
    }
  }
  return samples
}

/** The median of the rounds' ratios, and the range of their middle half. */
export function ratioOf(samples, baseline) {
  const ratios = samples.map((sample, round) => sample / baseline[round]).sort((a, b) => a - b)
  const quarter = Math.floor(ratios.length / 4)
  return `${median(ratios).toFixed(2)} (${ratios[quarter].toFixed(2)} to ${ratios.at(-1 - quarter).toFixed(2)})`
}

export function printTable(title, header, rows) {
  console.log(
    `\n### ${title}\n\n${[header, header.map(() => '---'), ...rows].map(row => `| ${row.join(' | ')} |`).join('\n')}`,
  )
}

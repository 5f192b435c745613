import { relativePath } from '../base/paths'
import { activity, describePhase, type Phase } from '../base/phases'

const SLOWEST_FILES = 5
/** A workspace has hundreds of phases, and most are too short to matter. */
const SHORTEST_PHASE_MS = 10

let isStarted = false

/**
 * Collects the figures of `--timing`. The returned function prints them to standard error. Undefined
 * if they are being collected already.
 */
export function startTiming(projectDir: string): (() => void) | undefined {
  if (isStarted) return undefined
  isStarted = true
  const starts = new Map<Phase, number>()
  const phases: { start: number; duration: number; phase: Phase }[] = []
  const files: [file: string, duration: number][] = []
  const misses = new Set<string>()

  activity.on('start', phase => starts.set(phase, now()))
  activity.on('end', phase => {
    const start = starts.get(phase) ?? 0
    phases.push({ start, duration: now() - start, phase })
  })
  activity.on('parsed', (file, duration) => files.push([file, duration]))
  activity.on('miss', (phase, cause, fsPath) => {
    const subject = fsPath ? `${relativePath(projectDir, fsPath)} ` : ''
    misses.add(`  ${describePhase(phase, projectDir)}: ${subject}${cause}`)
  })

  return () => {
    const ofPhases = phases
      .filter(({ duration }) => duration >= SHORTEST_PHASE_MS)
      .sort((a, b) => a.start - b.start)
      .map(one => `${ms(one.start)}${ms(one.duration)}  ${describePhase(one.phase, projectDir)}`)
    const ofFiles = files
      .sort((a, b) => b[1] - a[1])
      .slice(0, SLOWEST_FILES)
      .map(([file, duration]) => `${ms(duration)}  ${relativePath(projectDir, file)}`)
    const lines = [
      ...section('Phases, with their start and duration (some overlap)', ofPhases),
      ...section('Slowest files to parse', ofFiles),
      ...section('Cache misses', [...misses]),
      `Total: ${Math.round(now())} ms`,
    ]
    console.error(lines.join('\n'))
  }
}

/** Milliseconds since the process started. */
const now = (): number => process.uptime() * 1000

const ms = (duration: number): string => `${Math.round(duration)} ms`.padStart(10)

function section(heading: string, lines: string[]): string[] {
  return lines.length > 0 ? [`${heading}:`, ...lines] : [`${heading}: none`]
}

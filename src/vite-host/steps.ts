import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { declaredPackages, findPackage, readManifest, scriptCommands } from '../base/manifest'
import { isFile } from '../base/paths'
import { valueAt } from '../base/records'
import { runProgram } from '../base/run'
import { findTypeCheckScript, scriptStep } from '../host/script-steps'
import { countingTests } from '../host/test-count'
import type { Step } from '../host/types'
import { nameOfRun } from './runs'
import type { ViteRun } from './types'

const LINTERS = ['eslint', 'oxlint', 'stylelint']
/** Flags that would make a run write or wait. The first kind takes a value. */
const DROPPED_WITH_VALUE = /^--(cache-(location|strategy)|fix-type|output-file)$|^-o$/
const DROPPED = /^--(fix|cache|watch|ui|update|coverage|open|output-file)|^-[uw]$|^(run|watch|dev)$/

/** A build that writes nothing, and tells what it read. */
export function buildStep(projectDir: string, run: ViteRun, name = nameOfRun(run)): Step {
  return {
    name,
    async run(onStart) {
      const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'auto-alias-verify-'))
      const report = path.join(scratch, 'bundled.txt')
      try {
        const program = path.join(__dirname, 'build-vite.js')
        const args = [program, report, path.join(scratch, 'dist'), JSON.stringify(run)]
        const env = { NODE_ENV: undefined, CI: 'true', ...run.env }
        const outcome = await runProgram(process.execPath, args, { cwd: projectDir, env, onStart })
        const read = isFile(report) ? fs.readFileSync(report, 'utf8').split('\n') : []
        const bundled = read.filter(isFile).map(file => path.resolve(file))
        return {
          ...outcome,
          bundled: new Set(bundled.filter(file => !/node_modules[\\/]\./.test(file))),
        }
      } finally {
        fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 })
      }
    },
  }
}

/** The type check, lint and unit tests. Scripts may fix or watch, so their tools are run directly. */
export function checkSteps(projectDir: string): Step[] {
  const manifest = readManifest(projectDir)
  const commands = scriptCommands(manifest)
  /** The first call of a tool in the scripts of these names. */
  const stepFor = (tool: string, scripts: RegExp, name: string, ...opening: string[]): Step[] => {
    const { words } =
      commands.find(({ script, words }) => scripts.test(script) && words.includes(tool)) ?? {}
    const args = words && withoutDropped(words.slice(words.indexOf(tool) + 1))
    return args ? toolStep(projectDir, name, tool, [...opening, ...args]) : []
  }

  const typeScript = findTypeCheckScript(manifest)
  const types = typeScript
    ? [scriptStep(projectDir, typeScript)]
    : stepFor('vue-tsc', /^build/, 'vue-tsc')
  const lint = LINTERS.flatMap(tool => stepFor(tool, /^lint\b/, tool))
  const [tests] = [
    ...stepFor('vitest', /^test:unit$/, 'test:unit', 'run'),
    ...stepFor('vitest', /^test$/, 'test', 'run'),
    ...(valueAt(manifest, ['scripts', 'test:unit']) ? [scriptStep(projectDir, 'test:unit')] : []),
    ...(declaredPackages(manifest).includes('vitest')
      ? toolStep(projectDir, 'vitest', 'vitest', ['run'])
      : []),
  ]
  return [...types, ...lint, ...(tests ? [countingTests(tests)] : [])]
}

function withoutDropped(args: string[]): string[] {
  return args.filter(
    (word, index) =>
      !DROPPED.test(word) &&
      !DROPPED_WITH_VALUE.test(word) &&
      !DROPPED_WITH_VALUE.test(args[index - 1] ?? ''),
  )
}

/** None where the tool is not installed. */
function toolStep(projectDir: string, name: string, tool: string, args: string[]): Step[] {
  const folder = findPackage(projectDir, tool)
  const bin = folder && readManifest(folder).bin
  const script = typeof bin === 'string' ? bin : valueAt(bin, [tool])
  if (!folder || typeof script !== 'string') return []
  const options = { cwd: projectDir, env: { CI: 'true' } }
  const all = [path.join(folder, script), ...args]
  return [{ name, run: onStart => runProgram(process.execPath, all, { ...options, onStart }) }]
}

import path from 'node:path'
import { withScratchFolder } from '../base/leftovers'
import { declaredPackages, readManifest, type Manifest } from '../base/manifest'
import { ancestorsOf } from '../base/paths'
import { valueAt } from '../base/records'
import type { ProjectEnv } from '../base/shell'
import type { SkippedStep, Step, StepResult } from '../project/host'
import { withoutFlags } from '../syntax/shell/arguments'
import { allScriptCommands, commandsOfLine, type ScriptCommand } from '../syntax/shell/commands'
import { readTypeCheck, runsTypeChecker } from '../syntax/shell/purpose'
import { readVariables } from '../syntax/shell/variables'
import { findNodeArguments } from './node-programs'
import { runGuarded, type NodeRun } from './run-guarded'
import { withTestCount, withTypeErrors } from './test-count'

const TYPE_CHECK_NAME = /^(types?[-:]?check|check[-:]?(types?|ts)|(lint|test):(types?|tsc))$/i
const LINTERS = ['eslint', 'oxlint', 'stylelint']
/** Commands that the host's own steps already cover. */
const HOST_DOES_IT = /^(vite|vue-cli-service)( --\S+( [^-]\S*)?)* (build|lint)( |$)/
const TEST_RUNNER = /^(vitest|jest|mocha)$/
/** Flags to drop, since they make a run wait, hide a problem by fixing it, or only cost time. */
const DROPPED_WITH_VALUE = /^--fix-type$/
const DROPPED =
  /^(--(fix(-suggestions|-dangerously)?|cache|watch(All)?|ui|open|update(Snapshot)?|coverage)|-[uw])$/
/** Node flags that a tool may need, whether its script passes them to Node or sets NODE_OPTIONS. */
const NODE_FLAG =
  /--(max[-_]old[-_]space[-_]size=\d+|experimental-vm-modules|openssl-legacy-provider)/g

/** The commands that make one step. */
export interface ScriptCheck {
  name: string
  commands: ScriptCommand[]
}

type ReadOutput = (result: StepResult) => StepResult

/** The host's own checks, which replace ESLint and the tests of the scripts. */
interface OfHost {
  lint?: ScriptCheck
  tests?: ScriptCheck
}

/**
 * The steps for the type check, lint and unit tests, and a skipped step for whatever else their
 * scripts would run. Each tool is started directly: a shell would bypass the guard, and npm would
 * add the `pre` and `post` scripts.
 */
export function checkSteps(projectEnv: ProjectEnv, ofHost: OfHost = {}): (Step | SkippedStep)[] {
  const manifest = readManifest(projectEnv.projectDir)
  const commands = allScriptCommands(manifest)
  const types = findTypeChecks(commands)
  const others = findLinters(commands).filter(({ name }) => !ofHost.lint || name !== 'eslint')
  const lint = [...(ofHost.lint ? [ofHost.lint] : []), ...others]
  const tests = ofHost.tests ?? findTests(commands, manifest)

  const keyOf = (command: ScriptCommand): string => `${command.folder} ${lineOf(command)}`
  const all = [...types, ...lint, ...(tests ? [tests] : [])]
  const checked = new Set(all.flatMap(check => check.commands).map(keyOf))
  const scripts = new Set(['build', 'lint', ...all.map(({ name }) => name)])
  const leftOut = commands.filter(
    command =>
      scripts.has(command.script) &&
      !checked.has(keyOf(command)) &&
      !HOST_DOES_IT.test(lineOf(command)),
  )
  const stepsOf = (
    kind: string,
    checks: ScriptCheck[],
    read?: ReadOutput,
  ): (Step | SkippedStep)[] =>
    checks.length > 0
      ? checks.flatMap(check => toSteps(projectEnv, check, read))
      : [{ name: `${kind} (none found)` }]
  return [
    ...stepsOf('a type check', types, withTypeErrors),
    ...stepsOf('a linter', lint),
    ...stepsOf('unit tests', tests ? [tests] : [], withTestCount),
    ...leftOut.map(skipped),
  ]
}

/**
 * The script whose name says that it checks types, or else each call of the compiler in any script.
 */
export function findTypeChecks(commands: ScriptCommand[]): ScriptCheck[] {
  const name = commands.find(({ script }) => TYPE_CHECK_NAME.test(script))?.script
  if (name) return [{ name, commands: upToLastTool(commands, name) }]
  const calls = new Map<string, ScriptCommand>()
  for (const command of commands.filter(runsTypeChecker)) {
    // The same project is checked once, whatever else each script asks of the compiler.
    const { projects, isBuild } = readTypeCheck(command)
    const key = [command.folder, command.program, isBuild, projects].join()
    if (!calls.has(key)) calls.set(key, command)
  }
  return [...calls.values()].map(command => ({
    name: calls.size > 1 ? lineOf(command) : command.program,
    commands: [command],
  }))
}

function findLinters(commands: ScriptCommand[]): ScriptCheck[] {
  return LINTERS.flatMap(name => {
    const calls = commands.filter(({ program, folder }) => program === name && folder === '.')
    const first = calls.find(({ script }) => /^lint\b/.test(script)) ?? calls[0]
    return first ? { name, commands: calls.filter(({ script }) => script === first.script) } : []
  })
}

function findTests(commands: ScriptCommand[], manifest: Manifest): ScriptCheck | undefined {
  const ofUnit = upToLastTool(commands, 'test:unit')
  if (ofUnit.length > 0) return { name: 'test:unit', commands: ofUnit }
  // Only the test runners of `test` are kept, since it may also run a browser against a server.
  const ofTest = commands.filter(command => command.script === 'test' && isRunner(command))
  if (ofTest.length > 0) return { name: 'test', commands: ofTest }
  return declaredPackages(manifest).includes('vitest')
    ? { name: 'vitest', commands: commandsOfLine('vitest', {}) }
    : undefined
}

function isRunner({ program, args }: ScriptCommand): boolean {
  return TEST_RUNNER.test(program) || (program === 'node' && args.includes('--test'))
}

/**
 * A script's commands up to its last test runner or type checker. Earlier commands may prepare for
 * those; later ones may deploy.
 */
function upToLastTool(commands: ScriptCommand[], name: string): ScriptCommand[] {
  const ofScript = commands.filter(({ script }) => script === name)
  const last = ofScript
    .map(command => isRunner(command) || runsTypeChecker(command))
    .lastIndexOf(true)
  return last === -1 ? ofScript : ofScript.slice(0, last + 1)
}

function toSteps(
  projectEnv: ProjectEnv,
  { name, commands }: ScriptCheck,
  read?: ReadOutput,
): (Step | SkippedStep)[] {
  const runs = commands.map(command => toNodeRun(projectEnv, command))
  const runnable = runs.flatMap(run => run ?? [])
  const step: Step = {
    name,
    run: () =>
      withScratchFolder(scratch => {
        // Vitest leaves its temporary files behind when it is stopped.
        const isVitest = commands.some(({ program }) => program === 'vitest')
        const inScratch = runnable.map(run => ({
          ...run,
          env: { ...(isVitest && { TMPDIR: scratch }), ...run.env },
        }))
        return runGuarded(projectEnv, scratch, inScratch).then(read)
      }),
  }
  const leftOut = commands.filter((_, index) => !runs[index]).map(skipped)
  return runnable.length > 0 ? [step, ...leftOut] : leftOut
}

function toNodeRun({ projectDir, shell }: ProjectEnv, command: ScriptCommand): NodeRun | undefined {
  const args = findNodeArguments(projectDir, { ...command, args: argumentsOf(command) })
  if (!args) return undefined
  const line = String(valueAt(readManifest(projectDir), ['scripts', command.script]) ?? '')
  const { NODE_OPTIONS = '', PATH = shell.env.Path } = shell.env
  const bins = ancestorsOf(projectDir).map(folder => path.join(folder, 'node_modules', '.bin'))
  const env = {
    // Under CI, Jest writes no snapshot and no runner waits for changes. Builds do not get this
    // variable, since it can make them fail.
    CI: 'true',
    ...readVariables(projectDir, command.variables),
    NODE_OPTIONS: [NODE_OPTIONS, ...(line.match(NODE_FLAG) ?? [])].join(' '),
    PATH: [...bins, PATH].join(path.delimiter),
  }
  return { args, cwd: path.resolve(projectDir, command.folder), env }
}

export function argumentsOf({ program, args: given }: ScriptCommand): string[] {
  // To Mocha, `--ui` is the style of its specs. To other runners, `-u` updates snapshots and `--ui`
  // opens a page.
  const isForMocha = given.some(word => /^(--ui=)?(bdd|tdd|qunit|exports)$/.test(word))
  const args = withoutFlags(given, isForMocha ? /^(-w|--watch)$/ : DROPPED, DROPPED_WITH_VALUE)
  if (program !== 'vitest') return args
  return ['run', ...args.slice(/^(run|watch|dev)$/.test(args[0] ?? '') ? 1 : 0)]
}

function skipped(command: ScriptCommand): SkippedStep {
  return { name: `"${lineOf(command)}"${command.script ? ` of the ${command.script} script` : ''}` }
}

function lineOf({ program, args }: ScriptCommand): string {
  return [program, ...args].join(' ')
}

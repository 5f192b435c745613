import path from 'node:path'
import { withScratchFolder } from '../../base/leftovers'
import { declaredPackages, findPackage, readManifest } from '../../base/manifest'
import { valueAt } from '../../base/records'
import type { Outcome, Site } from '../../base/shell'
import type { Step } from '../../project/host'
import { withoutFlags } from '../../syntax/shell/arguments'
import { scriptCommands } from '../../syntax/shell/commands'
import type { ScriptCommand } from '../../syntax/shell/commands'
import { readVariables } from '../../syntax/shell/variables'
import { buildInScratch } from '../scratch-build'
import { findTypeCheckScript, scriptStep } from '../script-steps'
import { countingTests } from '../test-count'
import type { ViteRun } from './protocol'
import { nameOfRun, surroundingsOf } from './runs'

const LINTERS = ['eslint', 'oxlint', 'stylelint']
/** Flags that would make a run write or wait. The first kind takes a value. */
const DROPPED_WITH_VALUE =
  /^--(cache-(location|strategy)|fix-type|output-file|coverage\.(?!enabled)[\w.]+)$|^-o$/
const DROPPED = /^--(fix|cache|watch|ui|update|coverage|open|output-file)|^-[uw]$/

/** A tool, as a script calls it. */
interface Call {
  tool: string
  args: string[]
  env?: Record<string, string>
}

/** The type check, lint and unit tests. Scripts may fix or watch, so their tools are run directly. */
export function checkSteps(site: Site): Step[] {
  const { projectDir } = site
  const manifest = readManifest(projectDir)
  const stepIn = (scripts: RegExp, tool: string, name = tool): Step | undefined => {
    const command = scriptCommands(manifest).find(
      ({ script, program }) => scripts.test(script) && program === tool,
    )
    return command && toolStep(site, name, readCall(projectDir, command))
  }

  const typeScript = findTypeCheckScript(manifest)
  const types = typeScript ? scriptStep(site, typeScript) : stepIn(/^build/, 'vue-tsc')
  const hasTestScript = valueAt(manifest, ['scripts', 'test:unit']) !== undefined
  const hasVitest = declaredPackages(manifest).includes('vitest')
  const tests =
    stepIn(/^test:unit$/, 'vitest', 'test:unit') ??
    stepIn(/^test$/, 'vitest', 'test') ??
    (hasTestScript ? scriptStep(site, 'test:unit') : undefined) ??
    (hasVitest ? toolStep(site, 'vitest', { tool: 'vitest', args: ['run'] }) : undefined)
  const lint = LINTERS.map(tool => stepIn(/^lint\b/, tool))
  return [types, ...lint, tests && countingTests(tests)].flatMap(step => step ?? [])
}

function readCall(
  projectDir: string,
  { program: tool, args: given, variables }: ScriptCommand,
): Call {
  const args = withoutFlags(given, DROPPED, DROPPED_WITH_VALUE)
  const env = readVariables(projectDir, variables)
  if (tool !== 'vitest') return { tool, args, env }
  const hasSubcommand = /^(run|watch|dev)$/.test(args[0] ?? '')
  return { tool, args: ['run', ...args.slice(hasSubcommand ? 1 : 0)], env }
}

/** Undefined where the tool is not installed. */
function toolStep(
  { projectDir, shell }: Site,
  name: string,
  { tool, args, env }: Call,
): Step | undefined {
  const folder = findPackage(projectDir, tool)
  const bin = folder && readManifest(folder).bin
  const script = typeof bin === 'string' ? bin : valueAt(bin, [tool])
  if (!folder || typeof script !== 'string') return undefined
  const all = [path.join(folder, script), ...args]
  // Vitest leaves its temporary files behind when it is stopped.
  const runIn = (scratch: string): Promise<Outcome> =>
    shell.run(process.execPath, all, {
      cwd: projectDir,
      env: { CI: 'true', TMPDIR: scratch, ...env },
    })
  return { name, run: () => withScratchFolder(runIn) }
}

/** A build that writes nothing, and tells what it read. */
export function buildStep(site: Site, run: ViteRun, name = nameOfRun(run)): Step {
  const { projectDir, shell } = site
  const program = path.join(__dirname, 'build-vite.js')
  const { cwd, env } = surroundingsOf(projectDir, run)
  return {
    name,
    run: () =>
      buildInScratch(
        site,
        (outputDir, report) => {
          const args = [program, projectDir, report, outputDir, JSON.stringify(run)]
          return shell.run(process.execPath, args, { cwd, env: { CI: 'true', ...env } })
        },
        file => !/node_modules[\\/]\./.test(file),
      ),
  }
}

import { createRequire } from 'node:module'
import path from 'node:path'
import { memoize } from '../../base/memoize'
import { isFile } from '../../base/paths'
import { configStyleOf } from './config'
import type { LintJob, LintResult } from './job'

interface Message {
  ruleId: string | null
  message: string
  line?: number
  fatal?: boolean
  fix?: object
}

interface Result {
  messages: Message[]
  output?: string
}

interface EngineOptions {
  cwd: string
  fix: false | ((message: Message) => boolean)
  overrideConfig?: { settings: object }
}

interface EslintEngine {
  isPathIgnored(file: string): boolean | Promise<boolean>
  lintText(text: string, options: { filePath: string }): Promise<Result[]>
}

/**
 * ESLint 6 has only `CLIEngine`, 7 brought `ESLint`, and 8.57 `loadESLint`, which picks the kind of
 * config.
 */
interface EslintPackage {
  loadESLint?(options: {
    cwd: string
    useFlatConfig?: boolean
  }): Promise<new (options: EngineOptions) => EslintEngine>
  ESLint?: new (options: EngineOptions) => EslintEngine
  CLIEngine: new (options: EngineOptions & { baseConfig?: object }) => Pick<
    EslintEngine,
    'isPathIgnored'
  > & {
    executeOnText(text: string, file: string): { results: Result[] }
  }
}

/** Lints text with the project's own ESLint and config. */
export async function loadEngine(
  projectDir: string,
): Promise<(job: LintJob) => Promise<LintResult>> {
  let wanted: LintJob['fix']
  const fix = ({ ruleId, message }: Message): boolean =>
    wanted !== undefined &&
    (wanted.rules?.includes(ruleId ?? '') ?? true) &&
    !wanted.but?.includes(message)
  const [plain, fixing] = [
    await createEngine({ cwd: projectDir, fix: false }),
    await createEngine({ cwd: projectDir, fix }),
  ]
  const withSettings = memoize((json: string) =>
    createEngine({ cwd: projectDir, fix: false, overrideConfig: { settings: JSON.parse(json) } }),
  )

  return async ({ file, text, fix: fixes, settings }) => {
    if (await plain.isPathIgnored(file)) return { text, problems: [] }
    wanted = fixes
    const usual = fixes ? fixing : plain
    const engine = settings ? await withSettings(JSON.stringify(settings)) : usual
    const [result] = await engine.lintText(text, { filePath: file })
    // A message with no rule that is not fatal only says that the file was ignored.
    const messages = (result?.messages ?? []).filter(({ ruleId, fatal }) => ruleId || fatal)
    return {
      text: result?.output ?? text,
      problems: messages.map(({ ruleId, message, line = 1, fix: edit }) => ({
        rule: ruleId ?? 'syntax',
        message,
        line,
        hasFix: edit !== undefined,
      })),
    }
  }
}

async function createEngine(options: EngineOptions): Promise<EslintEngine> {
  const load = createRequire(path.join(options.cwd, 'package.json'))
  const eslint = load('eslint') as EslintPackage
  const isEarlyFlat = !eslint.loadESLint && isFile(path.join(options.cwd, 'eslint.config.js'))
  const Flat = isEarlyFlat ? earlyFlatEngine(load) : undefined
  if (Flat) return new Flat(options)
  // By default, ESLint prefers a flat config in any parent folder to the project's own .eslintrc.
  const useFlatConfig = configStyleOf(options.cwd) === 'eslintrc' ? false : undefined
  const Modern = (await eslint.loadESLint?.({ cwd: options.cwd, useFlatConfig })) ?? eslint.ESLint
  if (Modern) return new Modern(options)
  const old = new eslint.CLIEngine({ ...options, baseConfig: options.overrideConfig })
  return {
    isPathIgnored: file => old.isPathIgnored(file),
    lintText: async (text, { filePath }) => old.executeOnText(text, filePath).results,
  }
}

/**
 * The class that reads eslint.config.js from ESLint 8.21 to 8.56. Earlier versions read no flat
 * config.
 */
function earlyFlatEngine(
  load: NodeRequire,
): (new (options: EngineOptions) => EslintEngine) | undefined {
  try {
    return load('eslint/use-at-your-own-risk').FlatESLint
  } catch {
    return undefined
  }
}

import type { Redirect } from '../../base/redirects'
import type { ProjectEnv } from '../../base/shell'
import type { Build, Import, Load, Loading } from '../../project/build'
import { readVariables } from '../../syntax/shell/variables'
import { ask } from '../exchange'
import type { BuildFacts } from './build-facts'
import type { Mode } from './modes'
import type { WebpackConfig } from './webpack/webpack-api'

export interface ModeQuestion {
  projectDir: string
  mode: string
  /** Whether to return the part of the config that resolution depends on. */
  wantsLookup?: boolean
  loads?: Load[]
  redirects?: Redirect[]
  imports?: Import[]
}

export interface LoadedMode extends Pick<Build, 'hasPlugin' | 'pluginOptions' | 'assetUrlOptions'> {
  facts: BuildFacts
  /** The names of the service's commands. */
  commands: string[]
  /**
   * Missing if that part holds code, such as a resolve plugin, or may depend on the command line.
   */
  lookup?: WebpackConfig
  /** The rules that give files their own aliases. */
  aliasRules?: unknown[]
  loadings?: Loading[]
  /** For each of the imports, whether it resolves. */
  resolves?: boolean[]
}

export type ModeAnswer = LoadedMode | { error: string }

/**
 * Loads the config in a child process, since a config reads its mode from the environment as it
 * loads.
 */
export function askMode(
  { projectDir, shell }: ProjectEnv,
  { mode, variables }: Mode,
  asked: Omit<ModeQuestion, 'projectDir' | 'mode'> = {},
): Promise<ModeAnswer> {
  const question: ModeQuestion = { projectDir, mode, ...asked }
  return ask(shell, {
    program: 'report-mode.js',
    question,
    phase: { name: `loading the config for ${mode}`, folder: projectDir },
    cacheKey: asked.loads
      ? undefined
      : {
          name: ['Vue CLI', { ...question, imports: Boolean(asked.imports) }],
          basis: asked.imports,
        },
    cwd: projectDir,
    env: {
      NODE_ENV: undefined,
      ...readVariables(projectDir, variables),
      VUE_CLI_CONTEXT: projectDir,
    },
  })
}

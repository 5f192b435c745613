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
  /** Whether to give the part of the config that look-ups go by. */
  wantsLookup?: boolean
  loads?: Load[]
  redirects?: Redirect[]
  imports?: Import[]
}

export interface LoadedMode extends Pick<Build, 'hasPlugin' | 'pluginOptions' | 'assetUrlOptions'> {
  facts: BuildFacts
  /** Those of the service. */
  commands: string[]
  /** Missing where it holds code, such as a resolve plugin, or may go by the command line. */
  lookup?: WebpackConfig
  /** The rules that give files aliases of their own. */
  aliasRules?: unknown[]
  loadings?: Loading[]
  /** For each of the imports. */
  resolves?: boolean[]
}

export type ModeAnswer = LoadedMode | { error: string }

/** In another process, since a config reads its mode from the environment as it loads. */
export function askMode(
  { projectDir, shell }: ProjectEnv,
  { mode, variables }: Mode,
  asked: Omit<ModeQuestion, 'projectDir' | 'mode'> = {},
): Promise<ModeAnswer> {
  const question: ModeQuestion = { projectDir, mode, ...asked }
  return ask(shell, {
    program: 'report-mode.js',
    question,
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

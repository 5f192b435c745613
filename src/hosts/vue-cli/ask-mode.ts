import type { Redirect } from '../../base/redirects'
import type { Site } from '../../base/shell'
import type { Build, Load, Loading } from '../../project/build'
import { readVariables } from '../../syntax/shell/variables'
import { ask } from '../exchange'
import type { BuildFacts } from './build-facts'
import type { Mode } from './modes'

export interface ModeQuestion {
  projectDir: string
  mode: string
  loads?: Load[]
  redirects?: Redirect[]
}

export interface LoadedMode extends Pick<Build, 'hasPlugin' | 'pluginOptions' | 'assetUrlOptions'> {
  facts: BuildFacts
  /** Those of the service. */
  commands: string[]
  loadings?: Loading[]
}

export type ModeAnswer = LoadedMode | { error: string }

/** In another process, since a config reads its mode from the environment as it loads. */
export function askMode(
  { projectDir, shell }: Site,
  { mode, variables }: Mode,
  asked: Pick<ModeQuestion, 'loads' | 'redirects'> = {},
): Promise<ModeAnswer> {
  const question: ModeQuestion = { projectDir, mode, ...asked }
  return ask(shell, {
    program: 'report-mode.js',
    question,
    cwd: projectDir,
    env: {
      NODE_ENV: undefined,
      ...readVariables(projectDir, variables),
      VUE_CLI_CONTEXT: projectDir,
    },
  })
}

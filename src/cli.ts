#!/usr/bin/env node
import { AutoAliasError, reportFailure } from './base/errors'
import { findProjectDir } from './base/manifest'
import { rememberStartEnv } from './base/start-env'
import { runUndo } from './commands/undo'
import { openVueCliHost } from './service/host'

async function main([name, ...rawArgs]: string[]): Promise<void> {
  if (name !== 'undo') {
    throw new AutoAliasError(
      'Usage: auto-alias undo [--dry-run]. For the other commands, see "vue-cli-service help alias".',
    )
  }
  const projectDir = findProjectDir(process.cwd())
  process.chdir(projectDir)
  await runUndo(projectDir, rawArgs, () => openVueCliHost(projectDir))
}

rememberStartEnv()
main(process.argv.slice(2)).catch(reportFailure)

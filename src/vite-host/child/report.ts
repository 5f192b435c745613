// A program of its own: loads the project's Vite config for one run. It reads its question from the
// file that it is given, and leaves the answer there.
import fs from 'node:fs'
import path from 'node:path'
import v8 from 'node:v8'
import { messageOf } from '../../base/errors'
import { isBelow } from '../../base/paths'
import { configFileOf } from '../runs'
import type { ViteAnswer, ViteQuestion } from '../types'
import { factsOf } from './facts'
import { guardWrites } from './guard-writes'
import { PluginCalls } from './plugin-calls'
import { findVirtual } from './virtual'
import { importVite, inlineConfigOf } from './vite-api'

async function answer({ projectDir, run, asked = [] }: ViteQuestion): Promise<ViteAnswer> {
  try {
    const calls = new PluginCalls()
    const configFile = configFileOf(projectDir, run)
    calls.watchRequires(file => file === configFile)
    guardWrites(
      file =>
        isBelow(projectDir, file) && !file.includes(`${path.sep}node_modules`, projectDir.length),
      code => calls.watchImports(code),
    )
    const vite = await importVite(projectDir)
    const nodeEnv = run.command === 'build' ? 'production' : 'development'
    const inline = { ...inlineConfigOf(run), logLevel: 'silent' }
    const config = await vite.resolveConfig(inline, run.command, run.mode, nodeEnv)
    return { facts: factsOf(config, calls.all), virtual: await findVirtual(config.plugins, asked) }
  } catch (error) {
    return { error: messageOf(error) }
  }
}

const [file = ''] = process.argv.slice(2)
const { writeFileSync } = fs
void answer(v8.deserialize(fs.readFileSync(file))).then(result => {
  writeFileSync(file, v8.serialize(result))
  // A plugin may leave a watcher or a server running, so the end is forced.
  process.exit(0)
})

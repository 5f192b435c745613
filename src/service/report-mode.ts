// A program of its own: loads the project's config in one mode. It reads its question from the
// file that it is given, and leaves the answer there.
import fs from 'node:fs'
import v8 from 'node:v8'
import { messageOf } from '../base/errors'
import { describeLoading } from '../webpack/loading'
import type { ModeAnswer, ModeQuestion } from './ask-mode'
import { factsOf } from './build-facts'
import { tableOfConfig } from './settings'
import { startService } from './start'

async function answer({ projectDir, mode, loads, redirects }: ModeQuestion): Promise<ModeAnswer> {
  try {
    const service = await startService(projectDir, mode)
    const config = service.resolveWebpackConfig()
    const facts = factsOf(tableOfConfig(service, config), config)
    return { facts, loadings: loads && describeLoading(projectDir, config, loads, redirects) }
  } catch (error) {
    return { error: messageOf(error) }
  }
}

const [file = ''] = process.argv.slice(2)
void answer(v8.deserialize(fs.readFileSync(file))).then(result => {
  fs.writeFileSync(file, v8.serialize(result))
  // A config may leave a timer or a server running, so the end is forced.
  process.exit(0)
})

// A program of its own: loads the project in the folder given, and writes its settings as JSON to a
// file.
import fs from 'node:fs'
import { messageOf } from '../../base/errors'
import { settingsOf } from './settings'
import { startService } from './shared-utils'

async function report(projectDir: string, mode: string): Promise<object> {
  try {
    const service = await startService(projectDir, mode)
    return { settings: settingsOf(service, service.resolveWebpackConfig()) }
  } catch (error) {
    return { error: messageOf(error) }
  }
}

const [projectDir = '', mode = '', reportFile = ''] = process.argv.slice(2)
void report(projectDir, mode).then(result => {
  fs.writeFileSync(reportFile, JSON.stringify(result))
  // A config may leave a timer or a server running, so the end is forced.
  process.exit(0)
})

import { spawn } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { stripVTControlCharacters } from 'node:util'
import { fileOf, SERVICE } from './apps.mjs'

/**
 * Starts `serve`. `edit` changes one component, and gives the time that the server reports for its
 * rebuild.
 */
export async function startServer(dir, port) {
  const server = spawn(
    process.execPath,
    [SERVICE, 'serve', '--host', '127.0.0.1', '--port', String(port)],
    { cwd: dir, stdio: ['ignore', 'pipe', 'ignore'] },
  )
  process.on('exit', () => server.kill('SIGKILL'))
  let output = ''
  server.stdout.on('data', text => (output += stripVTControlCharacters(String(text))))
  const nextBuild = async () => {
    for (let waited = 0; waited < 300_000; waited += 50) {
      const [, time] = /Compiled successfully in (\d+)ms/.exec(output) ?? []
      if (time) return Number(time)
      await sleep(50)
    }
    throw new Error(`No build in ${dir}:\n${output}`)
  }
  await nextBuild()
  const file = path.join(dir, 'src/components', fileOf(1))
  const original = fs.readFileSync(file, 'utf8')
  return {
    async edit(round) {
      await sleep(1000)
      output = ''
      fs.writeFileSync(file, original.replace('<div>', `<div>${round}`))
      return nextBuild()
    },
    stop: () => server.kill('SIGKILL'),
  }
}

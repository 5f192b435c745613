import path from 'node:path'
import { expect } from 'vitest'
import { HOSTS_DIR } from './places'
import { start, until } from './process'
import { freePort } from './project'
import type { Project } from './project'

/**
 * Starts the real `vue ui` with the project open. It is always that of Vue CLI 5: the UI of 4.5
 * crashes on Node 20.
 */
export async function startUi(app: Project) {
  const port = await freePort()
  const url = `http://127.0.0.1:${port}`
  const env = { ...app.vueEnv, PATH: app.hostFile('.bin') + path.delimiter + process.env.PATH }
  const server = start(
    [
      path.join(HOSTS_DIR, 'cli5/node_modules/@vue/cli/bin/vue.js'),
      'ui',
      '--headless',
      '--host',
      '127.0.0.1',
      '--port',
      String(port),
    ],
    app.dir,
    env,
  )
  await until(() => expect(server.output).toContain('Ready on'))
  const query = async (text: string, variables = {}) => {
    const response = await fetch(`${url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query: text, variables }),
    })
    const { data, errors } = await response.json()
    expect(errors).toBeUndefined()
    return data
  }
  await query(
    'mutation ($path: String!) { projectImport(input: { path: $path, force: true }) { id } }',
    { path: app.dir },
  )
  return { url, query, stop: server.stop }
}

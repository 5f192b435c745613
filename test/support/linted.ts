import type { Files } from './folder'
import { ok, run } from './process'
import { BIN, PAGE, viteConfig, ViteProject } from './vite-project'
import { asWorkspace, member } from './workspace'

const SOURCES = {
  'src/main.js': "import './pages/home.js'\n",
  'src/pages/home.js': "import { a } from './a.js'\nconsole.log(a)\n",
  'src/pages/a.js': 'export const a = 1\n',
}

/** A repository of its own, since oxlint passes over what this one ignores. */
export async function appWith(lint: string, files: Files) {
  const devDependencies = { vite: '*', vue: '*', 'vue-cli-plugin-auto-alias': '*' }
  const app = new ViteProject(
    'vite8',
    { ...SOURCES, ...files },
    { scripts: { lint }, devDependencies },
  )
  await ok(run('git', ['init', '-q'], app.dir))
  return app
}

export const lintOf = (app: ViteProject) => run('npm', ['run', 'lint'], app.dir)

/** A workspace whose top lints, with the sources in the app `web`. */
export async function workspaceWith(lint: string, files: Files) {
  const top = await appWith(lint, {})
  for (const name of ['src', 'index.html', 'vite.config.js']) top.remove(name)
  const manifest = { type: 'module', devDependencies: { vite: '*' } }
  asWorkspace(top, {
    'package.json': {
      private: true,
      type: 'module',
      workspaces: ['packages/*'],
      scripts: { lint },
    },
    ...member('web', manifest, { ...SOURCES, 'index.html': PAGE, ...viteConfig() }),
    ...files,
  })
  const inWeb = (...args: string[]) =>
    run(process.execPath, [BIN, ...args], top.path('packages/web'))
  return { top, inWeb }
}

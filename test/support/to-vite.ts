import fs from 'node:fs'
import type { Project } from './project'
import { PAGE, viteConfig, ViteProject } from './vite-project'

/** The same files, under a host that has Vite and no Vue CLI. */
export function switchToVite(app: Project, config = viteConfig({ plugins: '' })) {
  const next = new ViteProject('vite8', { ...config, 'index.html': PAGE })
  for (const name of ['src', 'jsconfig.json', 'vue.config.js', 'node_modules/kit'])
    if (app.has(name)) fs.cpSync(app.path(name), next.path(name), { recursive: true })
  return next
}

import path from 'node:path'
import { Shell } from '../../src/base/shell'
import { findWorkspace } from '../../src/base/workspace'
import { openProject } from '../../src/commands/open-project'
import { createPlainHost } from '../../src/hosts/vite/bare-host'
import { planMove } from '../../src/operations/move/plan'
import { findDeadCode } from '../../src/operations/unused/report'
import { openJournal } from '../../src/write/journal/journal'
import { writeJournalled } from '../../src/write/journal/write'
import type { Files, Folder } from './folder'
import { PACKAGE } from './places'

/** The files of packages/<name>, with a package.json that names it `@acme/<name>`. */
export function member(name: string, manifest: object, files: Files = {}): Files {
  const all = {
    'package.json': { name: `@acme/${name}`, version: '1.0.0', private: true, ...manifest },
    ...files,
  }
  return Object.fromEntries(
    Object.entries(all).map(([file, content]) => [`packages/${name}/${file}`, content]),
  )
}

export const dependsOn = (...names: string[]) => ({
  dependencies: Object.fromEntries(names.map(name => [`@acme/${name}`, '*'])),
})

/** Makes the folder a workspace, and links its packages as npm does. */
export function asWorkspace<Top extends Folder>(top: Top, files: Files) {
  top.write({ 'package.json': { private: true, workspaces: ['packages/*'] }, ...files })
  for (const { name, dir } of findWorkspace(top.dir)?.packages ?? [])
    if (name) top.link(path.join('node_modules', name), dir)
  return top
}

const vueFile = (mark: string, script = '') =>
  `<template><p>${mark}</p></template>\n<script>\n${script}\nexport default {}\n</script>\n`

/** `ui` is an app too, and gives out its sources. `web` and `admin` use it. */
export function threeApps(appOf: (name: string, manifest: object, files: Files) => Files): Files {
  return {
    ...appOf(
      'ui',
      { exports: { '.': './src/index.js', './parts/*': './src/parts/*' } },
      {
        'src/main.js': "import './demo/page.js'\n",
        'src/demo/page.js': "import '../lib/t.js'\nimport '../index.js'\n",
        'src/index.js': "export { default as Ring } from './parts/Ring.vue'\n",
        'src/parts/Ring.vue': vueFile('is-ring', "import '../lib/t.js'"),
        'src/parts/Chip.vue': vueFile('is-chip'),
        'src/lib/t.js': "console.log('is-t')\n",
        'src/old.js': '',
      },
    ),
    ...appOf('web', dependsOn('ui'), {
      'src/main.js':
        "import { Ring } from '@acme/ui'\nimport Chip from '@acme/ui/parts/Chip.vue'\nimport Price from '@/shop/Price.vue'\nconsole.log(Ring, Chip, Price)\n",
      'src/shop/Price.vue': vueFile('is-price', "import '@acme/ui/parts/Chip.vue'"),
      'src/spare.js': '',
    }),
    ...appOf('admin', dependsOn('ui'), {
      'src/main.js': "import Chip from '@acme/ui/parts/Chip.vue'\nconsole.log(Chip)\n",
    }),
  }
}

/** For the operations, where no package has a bundler. */
export function openPlain(top: Folder, folder = '') {
  const projectDir = top.path(folder)
  const projectEnv = {
    projectDir,
    shell: new Shell({ ...process.env }),
    workspace: findWorkspace(projectDir),
  }
  return openProject(createPlainHost(projectEnv, PACKAGE))
}

export const importing = (...requests: string[]) =>
  requests.map(one => `import '${one}'\n`).join('')

export async function move(top: Folder, plan: string, { folder = '', ...options } = {}) {
  const project = await openPlain(top, folder)
  const planned = await planMove(project, {
    moves: { plan },
    force: false,
    rename: false,
    lint: 'skip',
    readCommitted: () => undefined,
    ...options,
  })
  const journal = openJournal(project.host)
  journal.finish(writeJournalled(journal, 'move', planned))
  return planned
}

export const refusalOf = (moving: Promise<unknown>) =>
  moving.then(
    () => 'moved',
    error => [error.message, ...(error.details ?? [])].join('\n'),
  )
export const deadIn = async (top: Folder, folder = '') =>
  (await findDeadCode(await openPlain(top, folder))).report

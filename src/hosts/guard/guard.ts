import fs from 'node:fs'
import Module from 'node:module'
import os from 'node:os'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { messageOf } from '../../base/errors'
import { findFile } from '../../base/find-file'
import { ancestorsOf, isInside } from '../../base/paths'
import { listsPackages } from '../../base/workspace-members'
import { answerWith } from '../answer'
import { guardBundlers } from './bundlers'
import { BUNDLED_CONFIG } from './paths'
import { guardPrograms } from './programs'
import type { Programs } from './programs'
import { redirectFs } from './redirect-fs'
import { Overlay } from './overlay'
import { readBlockedPrograms } from './shared-list'
import type { GuardSetup } from './variables'

/** Or a folder, which may hold one. */
const MAY_BE_MODULE = /(?<!\.d)\.([cm]?[jt]s|json)$|[\\/][^\\/.]+$/
const PACKAGE_OR_DEVICE = /[\\/]node_modules([\\/]|$)|^\/(dev|proc|sys)\b|^\\\\\.\\|\\nul$/i
/** From Node 18.19 and 20.6 on. The loader of Plug'n'Play reads the real disk, whatever a hook says. */
const HAS_IMPORT_HOOKS = typeof Module.register === 'function' && !process.versions.pnp

let active: Guard | undefined

export interface Guard {
  overlay: Overlay
  programs: Programs
}

/**
 * Answers the question that this program was started with, over a shadow. The code for that is
 * loaded late: fast-glob keeps the functions of `fs` that it finds, and a plugin may share our copy.
 */
export function answerGuarded<Job extends { projectDir: string }>(
  load: () => Promise<(job: Job, guard: Guard) => Promise<object>>,
): void {
  answerWith(async (job: Job, scratch) => {
    const guard = guardProject({ projectDir: job.projectDir, scratch })
    const answer = await load()
    try {
      return await answer(job, guard)
    } catch (error) {
      const hints = readBlockedPrograms(guard.overlay.scratch).map(
        line =>
          `\n"${line}" was not run, since it may write to the project. Let the config do without its result.`,
      )
      return { error: guard.overlay.unmapIn(messageOf(error)) + hints.join('') }
    }
  })
}

/**
 * From now on, what this process changes goes to `scratch`, and is read back from there. Native code
 * reads what tools keep in node_modules and in the temporary folder, so those are left out.
 */
export function guardProject(setup: GuardSetup): Guard {
  if (active) return active
  const { projectDir, scratch } = setup
  const repository = ancestorsOf(projectDir).find(
    folder => folder !== os.homedir() && fs.existsSync(path.join(folder, '.git')),
  )
  const tops = [projectDir, repository, ...ancestorsOf(projectDir).filter(listsPackages)]
  const isIn = (top: string | undefined, fsPath: string): boolean =>
    top !== undefined &&
    isInside(top, fsPath) &&
    !path.relative(top, fsPath).split(path.sep).includes('node_modules')
  const isInProject = (fsPath: string): boolean => tops.some(top => isIn(top, fsPath))
  // The first may be a link to the second.
  const temporary = [os.tmpdir(), path.dirname(scratch)]
  const isElsewhere = (fsPath: string): boolean =>
    !PACKAGE_OR_DEVICE.test(fsPath) && !temporary.some(folder => isInside(folder, fsPath))
  const isGuarded = (fsPath: string): boolean =>
    (isInProject(fsPath) || isElsewhere(fsPath)) &&
    !isInside(scratch, fsPath) &&
    (HAS_IMPORT_HOOKS || !BUNDLED_CONFIG.test(fsPath))
  const overlay = new Overlay(
    scratch,
    isGuarded,
    fsPath => isInProject(fsPath) && isGuarded(fsPath),
  )

  // The hooks cost a thread, so they wait for the first module that is written.
  let lacksHooks = HAS_IMPORT_HOOKS
  redirectFs(overlay, used => {
    if (
      !lacksHooks ||
      !used.some(fsPath => MAY_BE_MODULE.test(fsPath) && overlay.holds(overlay.unmap(fsPath)))
    )
      return
    lacksHooks = false
    Module.register(pathToFileURL(path.join(__dirname, 'import-hooks.js')), {
      data: overlay.mirror,
    })
  })
  redirectRequire(overlay)
  guardBundlers(overlay, projectDir)
  active = { overlay, programs: guardPrograms(setup, overlay) }
  return active
}

/** The file in the shadow that a path from that module leads to. */
function findWritten(
  overlay: Overlay,
  request: string,
  importer: string,
  extensions: string[],
): string | undefined {
  if (!request.startsWith('.') && !path.isAbsolute(request)) return undefined
  const file = findFile(path.resolve(path.dirname(importer), request), extensions)
  return file && overlay.holds(file) ? file : undefined
}

/** `require` reads a file through `fs`, but does not look for it so. */
function redirectRequire(overlay: Overlay): void {
  type Resolve = (request: string, parent?: { filename?: string }, ...rest: unknown[]) => string
  const resolveAsUsual = Reflect.get(Module, '_resolveFilename') as Resolve
  const resolve: Resolve = (request, parent, ...rest) => {
    const importer = parent?.filename ?? ''
    const mayBeWritten =
      !overlay.isPaused && (path.isAbsolute(request) || !importer.includes('node_modules'))
    const written = mayBeWritten && findWritten(overlay, request, importer, ['.js', '.json'])
    return written || resolveAsUsual.call(Module, request, parent, ...rest)
  }
  Reflect.set(Module, '_resolveFilename', resolve)
}

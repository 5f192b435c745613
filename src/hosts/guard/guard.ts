import fs from 'node:fs'
import Module from 'node:module'
import os from 'node:os'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { messageOf } from '../../base/errors'
import { findFile } from '../../base/find-file'
import { memoize } from '../../base/memoize'
import { ancestorsOf, isInside } from '../../base/paths'
import { listsPackages } from '../../base/workspace-members'
import { answerWith } from '../answer'
import { guardBundlers } from './bundlers'
import { Overlay } from './overlay'
import { BUNDLED_CONFIG } from './paths'
import { guardPrograms, type Programs } from './programs'
import { redirectFs } from './redirect-fs'
import { readBlockedPrograms, SharedList } from './shared-list'
import type { GuardSetup } from './variables'

/** Matches a module, or a folder, which may hold one. */
const MAY_BE_MODULE = /(?<!\.d)\.([cm]?[jt]s|json)$|[\\/][^\\/.]+$/
const PACKAGE_OR_DEVICE = /[\\/]node_modules([\\/]|$)|^\/(dev|proc|sys)\b|^\\\\\.\\|\\nul$/i
/**
 * Import hooks exist from Node 18.19 and 20.6 on. The Plug'n'Play loader reads the real disk,
 * whatever a hook says.
 */
const HAS_IMPORT_HOOKS = typeof Module.register === 'function' && !process.versions.pnp

let active: Guard | undefined

export interface Guard {
  overlay: Overlay
  programs: Programs
}

/**
 * Answers this program's question with the guard on. The answering code is loaded only afterwards:
 * fast-glob captures the `fs` functions on load, and a plugin may share our copy of it.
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
          `\n"${line}" was not run, because it may write to the project. Make the config work without its result.`,
      )
      return { error: guard.overlay.unmapIn(messageOf(error)) + hints.join('') }
    }
  })
}

/**
 * From now on, this process's writes go to an overlay in `scratch`, and are read back from there.
 * node_modules and the temporary folder are not guarded, since native code reads what tools keep
 * there.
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
  // `os.tmpdir()` may be a link to the scratch folder's parent.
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

  if (setup.listsUsed) {
    const used = new SharedList(scratch, 'used')
    overlay.onUse = memoize((fsPath: string) => used.add(fsPath))
  }

  // The import hooks cost a thread, so they are registered only once a module has been written.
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

/** The overlay file that a path request from this importer resolves to, if any. */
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

/** `require` reads a file through `fs`, but resolves it without `fs`. */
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

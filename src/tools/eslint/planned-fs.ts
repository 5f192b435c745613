import fs from 'node:fs'
import Module from 'node:module'
import path from 'node:path'
import { Disk } from '../../base/disk'
import { findFile } from '../../base/find-file'
import { isRelativeRequest, statOf } from '../../base/paths'
import { valueAt } from '../../base/records'
import type { LintView } from './job'

type FsFunction = ((fsPath: unknown, ...rest: unknown[]) => unknown) & { native?: FsFunction }
type ResolveFilename = (
  request: string,
  parent?: { filename?: string },
  ...rest: unknown[]
) => string

const TAKE_A_STAND_IN = ['statSync', 'lstatSync', 'existsSync', 'accessSync', 'readlinkSync']

/**
 * Makes this process see the project as it will be after a plan. ESLint takes the text of one file,
 * but rules such as import/no-unresolved look at the disk, and their resolvers take no file system
 * as an option.
 */
export function showPlannedFiles(projectDir: string, { plan, texts }: LintView): void {
  const disk = new Disk(plan)
  const functions = fs as unknown as Record<string, FsFunction>
  let isInsideOurs = false
  const withRealFs = <Result>(action: () => Result): Result => {
    isInsideOurs = true
    try {
      return action()
    } finally {
      isInsideOurs = false
    }
  }

  const replace = (
    name: string,
    planned: (fsPath: string, real: FsFunction, rest: unknown[]) => unknown,
  ): void => {
    const wrap =
      (real: FsFunction): FsFunction =>
      (fsPath, ...rest) => {
        const isProjectPath =
          typeof fsPath === 'string' && !fsPath.includes('node_modules', projectDir.length)
        if (isInsideOurs || !isProjectPath) return real(fsPath, ...rest)
        return withRealFs(() => planned(path.resolve(fsPath), real, rest))
      }
    const real = functions[name] as FsFunction
    functions[name] = Object.assign(wrap(real), real.native && { native: wrap(real.native) })
  }

  /** A real path that gives the same answers as this one will after the plan. */
  const standInFor = (fsPath: string): string => {
    const source = disk.sourceOf(fsPath)
    if (source && statOf(source)) return source
    const kind = disk.kindOf(fsPath)
    if (kind) return kind === 'folder' ? projectDir : path.join(projectDir, 'package.json')
    return source ?? `${fsPath}.moved-away`
  }

  for (const name of TAKE_A_STAND_IN)
    replace(name, (fsPath, real, rest) => real(standInFor(fsPath), ...rest))
  replace('realpathSync', (fsPath, real, rest) =>
    standInFor(fsPath) !== fsPath && disk.kindOf(fsPath)
      ? fsPath
      : real(standInFor(fsPath), ...rest),
  )
  replace('readFileSync', (fsPath, real, [options]) => {
    const text = texts.get(fsPath)
    if (text === undefined) return real(standInFor(fsPath), options)
    return typeof options === 'string' || valueAt(options, ['encoding']) ? text : Buffer.from(text)
  })
  replace('readdirSync', (fsPath, real, [options]) => {
    if (!disk.isFolder(fsPath)) return real(standInFor(fsPath), options)
    const entries = disk.entriesOf(fsPath)
    return valueAt(options, ['withFileTypes']) ? entries : entries.map(({ name }) => name)
  })

  // A resolver may load the project's config, and `require` resolves without `fs`.
  const loader = Module as unknown as { _resolveFilename: ResolveFilename }
  const resolveFilename = loader._resolveFilename
  loader._resolveFilename = (request, parent, ...rest) => {
    const fsPath = path.resolve(path.dirname(parent?.filename ?? ''), request)
    const isProjectPath =
      (isRelativeRequest(request) || path.isAbsolute(request)) &&
      !fsPath.includes('node_modules', projectDir.length)
    const file = isProjectPath
      ? withRealFs(() => findFile(fsPath, ['.js', '.json'], disk))
      : undefined
    return file && disk.contentOf(file) !== file
      ? file
      : resolveFilename.call(Module, request, parent, ...rest)
  }
}

import path from 'node:path'
import type { Disk } from '../../base/disk'
import { findProjectDir, packageNameOf, readManifest } from '../../base/manifest'
import { memoize } from '../../base/memoize'
import { findTarget } from '../../base/package-exports'
import { isRecord, valueAt } from '../../base/records'
import type { ProjectEnv } from '../../base/shell'
import { findAsVite, VITE_EXTENSIONS } from '../../hosts/vite/find-file'
import type { Resolver } from '../../project/lookup/resolver'
import { compilerOutputOf, sourceOfOutput } from '../typescript/output'

/**
 * Resolvers for what `imports` and `exports` of package.json lead to, beyond the one file that the
 * bundler takes.
 */
export function manifestResolvers(projectEnv: ProjectEnv): Resolver[] {
  const conditions = new Set(
    conditionsIn(Object.values(readManifest(projectEnv.projectDir).imports ?? {})),
  )
  return [
    sourceResolver(projectEnv),
    ...[...conditions].map(condition => conditionResolver(projectEnv, condition)),
  ]
}

/** Resolves an import of tsc's output to its source file, which is the file that a move changes. */
function sourceResolver({ workspace }: ProjectEnv): Resolver {
  const outputOf = memoize(compilerOutputOf)
  const ownerOf = memoize(findProjectDir)
  const manifestsOn = memoize((disk: Disk) => memoize((dir: string) => disk.manifestOf(dir)))
  const locate = (disk: Disk, importer: string, request: string): string | undefined => {
    const name = packageNameOf(request)
    const isOwn = request.startsWith('#')
    const dir = isOwn ? ownerOf(path.dirname(importer)) : workspace?.named(name)?.dir
    const output = dir && outputOf(dir)
    if (!output) return undefined
    const manifest = manifestsOn(disk)(dir)
    const entry = isOwn ? request : `.${request.slice(name.length)}`
    // A fixed export keeps its name whatever its source is called.
    if (!isOwn && (entry === '.' || valueAt(manifest, ['exports', entry]))) return undefined
    const target = findTarget(manifest, entry, ['import', 'module', 'node', 'require'])
    return target && sourceOfOutput(output, path.join(dir, target), disk)
  }
  return {
    role: 'bundler',
    name: 'The build',
    precedence: 'instead',
    forTable:
      ({ disk }) =>
      async (kind, importer, { resource }) => {
        const file = kind === 'module' && locate(disk, importer, resource)
        return file ? { file } : undefined
      },
  }
}

/**
 * Tests, a server or the type checker may resolve `#api/a` under another condition than the
 * bundler.
 */
function conditionResolver({ projectDir }: ProjectEnv, condition: string): Resolver {
  const isOwn = memoize((folder: string) => findProjectDir(folder) === projectDir)
  return {
    role: 'types',
    name: `The "${condition}" condition of package.json's "imports"`,
    precedence: 'besides',
    forTable({ disk }) {
      const manifest = disk.manifestOf(projectDir)
      return async (kind, importer, { resource }) => {
        const isMapped =
          kind === 'module' && resource.startsWith('#') && isOwn(path.dirname(importer))
        const target = isMapped && findTarget(manifest, resource, [condition, 'import'])
        const file = target && findAsVite(path.join(projectDir, target), VITE_EXTENSIONS, disk)
        return file ? { file } : undefined
      }
    },
  }
}

function conditionsIn(targets: unknown[]): string[] {
  return targets
    .flat()
    .filter(isRecord)
    .flatMap(target => [...Object.keys(target), ...conditionsIn(Object.values(target))])
}

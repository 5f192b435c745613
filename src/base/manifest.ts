import fs from 'node:fs'
import { builtinModules, createRequire } from 'node:module'
import path from 'node:path'
import { readAnyText } from './any-text'
import { ancestorsOf, isFile } from './paths'
import { isRecord, valueAt } from './records'

export type Manifest = Record<string, unknown>

/** The folder's package.json. One that is missing or broken declares nothing. */
export function readManifest(folder: string): Manifest {
  try {
    return parseManifest(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'))
  } catch {
    return {}
  }
}

export function parseManifest(text: string): Manifest {
  try {
    const manifest: unknown = JSON.parse(text.replace(/^\uFEFF/, ''))
    return isRecord(manifest) ? manifest : {}
  } catch {
    return {}
  }
}

export function hasBrokenManifest(folder: string): boolean {
  const { text } = readAnyText(path.join(folder, 'package.json'))
  return /\w/.test(text) && Object.keys(parseManifest(text)).length === 0
}

const DEPENDENCY_FIELDS = [
  'dependencies',
  'devDependencies',
  'peerDependencies',
  'optionalDependencies',
]

/** The field and the range by which a manifest depends on a package, if it does. */
export function findDeclaration(
  manifest: Manifest,
  name: string,
): { field: string; range: unknown } | undefined {
  return DEPENDENCY_FIELDS.map(field => ({ field, range: valueAt(manifest, [field, name]) })).find(
    ({ range }) => range !== undefined,
  )
}

export function declaredPackages(manifest: Manifest): string[] {
  return DEPENDENCY_FIELDS.flatMap(field => Object.keys(manifest[field] ?? {}))
}

/**
 * The packages that the project declares. A project with no package.json has those of the nearest
 * one above it.
 */
export function packagesOf(projectDir: string): string[] {
  return declaredPackages(readManifest(findProjectDir(projectDir)))
}

/**
 * Where Node would find the package. Unlike `require.resolve`, this is not stopped by its
 * `exports`.
 */
export function findPackage(projectDir: string, name: string): string | undefined {
  if (process.versions.pnp) return findByPlugAndPlay(projectDir, name)
  return ancestorsOf(projectDir)
    .map(folder => path.join(folder, 'node_modules', name))
    .find(folder => fs.existsSync(folder))
}

/** Yarn's Plug'n'Play has no node_modules, and answers through an API. */
function findByPlugAndPlay(projectDir: string, name: string): string | undefined {
  try {
    const manifest = path.join(projectDir, 'package.json')
    const folder = createRequire(manifest)('pnpapi').resolveToUnqualified(name, manifest)
    return folder ? path.resolve(folder) : undefined
  } catch {
    return undefined
  }
}

/** Whether the installed package is at least `major.minor`. Undefined when it is not installed. */
export function isAtLeast(
  projectDir: string,
  name: string,
  major: number,
  minor = 0,
): boolean | undefined {
  const folder = findPackage(projectDir, name)
  if (!folder) return undefined
  const [foundMajor = 0, foundMinor = 0] = String(readManifest(folder).version)
    .split('.')
    .map(Number)
  return foundMajor > major || (foundMajor === major && foundMinor >= minor)
}

/** `@scope/name` or `name`, from a request that may go on into the package. */
export function packageNameOf(request: string): string {
  return request
    .split('/')
    .slice(0, request.startsWith('@') ? 2 : 1)
    .join('/')
}

/** Gives `@types/acme__ui` for `@acme/ui`. */
export function typesPackageOf(name: string): string {
  return `@types/${name.replace(/^@(.+)\//, '$1__')}`
}

/** Whether the request names one of Node's built-in modules. */
export function isBuiltIn(request: string): boolean {
  return request.startsWith('node:') || builtinModules.includes(request)
}

/** The nearest folder with a package.json. */
export function findProjectDir(from: string): string {
  return (
    ancestorsOf(path.resolve(from)).find(folder => isFile(path.join(folder, 'package.json'))) ??
    path.resolve(from)
  )
}

import fs from 'node:fs'
import { builtinModules } from 'node:module'
import path from 'node:path'
import { ancestorsOf, entriesOf, relativePath } from '../paths'
import { declaredPackages, packageNameOf, readManifest } from '../project/manifest'
import type { Settings } from './types'

/** What a bare name means already, as words for a message. `folder` is what we would make it mean. */
export type MeaningOf = (name: string, folder?: string) => string | undefined

export function findTakenNames({ projectDir, moduleDirs, extensions }: Settings): MeaningOf {
  const manifest = readManifest(projectDir)
  const declared = declaredPackages(manifest)
  // With `exports`, a package can import itself by name.
  if (manifest.exports && typeof manifest.name === 'string') declared.push(manifest.name)
  const subpathImports = Object.keys(manifest.imports ?? {})
  // Listed, not probed: on Windows and macOS a probe for `Router` would find the package `router`.
  const searched = [...new Set([...ancestorsOf(projectDir).map(folder => path.join(folder, 'node_modules')), ...moduleDirs])]
    .map(folder => ({ folder, names: new Set(entriesOf(folder).map(entry => entry.name)) }))

  return (name, folder) => {
    const head = packageNameOf(name)
    const [first = head] = head.split('/')
    const noun = head === first && head.startsWith('@') ? 'the npm scope' : 'the package'
    const isUnder = (other: string): boolean => other === head || other.startsWith(`${head}/`)
    if (builtinModules.includes(head)) return `the Node built-in ${head}`
    if (declared.some(isUnder)) return `${noun} ${head}`
    if (subpathImports.some(isUnder)) return `${head} in the "imports" of package.json`
    for (const { folder: moduleDir, names } of searched) {
      const suffix = ['', ...extensions].find(extension => names.has(first + extension))
      if (suffix === undefined) continue
      const found = path.join(moduleDir, head + suffix)
      if (found === folder || !fs.existsSync(found)) continue
      return path.basename(moduleDir) === 'node_modules' ? `${noun} ${head}` : relativePath(projectDir, found)
    }
    return undefined
  }
}

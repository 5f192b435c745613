import fs from 'node:fs'
import { builtinModules } from 'node:module'
import path from 'node:path'
import { declaredPackages, packageNameOf, readManifest } from '../base/manifest'
import { ancestorsOf, existsWithExactName, isFolder, relativePath } from '../base/paths'
import type { Settings } from './alias'

/**
 * Describes what a bare name already means, for a message. `folder` is what we would make it mean.
 */
export type MeaningOf = (name: string, folder?: string) => string | undefined

export function findTakenNames({ projectDir, moduleDirs, extensions }: Settings): MeaningOf {
  const manifest = readManifest(projectDir)
  const declared = declaredPackages(manifest)
  // With `exports`, a package can import itself by name.
  if (manifest.exports && typeof manifest.name === 'string') declared.push(manifest.name)
  const subpathImports = Object.keys(manifest.imports ?? {})
  const searched = [
    ...new Set([
      ...ancestorsOf(projectDir).map(folder => path.join(folder, 'node_modules')),
      ...moduleDirs,
    ]),
  ].filter(isFolder)

  return (name, folder) => {
    const head = packageNameOf(name)
    const isScope = /^@[^/]*$/.test(head)
    const noun = isScope ? 'the npm scope' : 'the package'
    const isUnder = (other: string): boolean => other === head || other.startsWith(`${head}/`)
    if (builtinModules.includes(head)) return `the Node built-in ${head}`
    if (declared.some(isUnder)) return `${noun} ${head}`
    if (subpathImports.some(isUnder)) return `${head} in the "imports" of package.json`
    const fileNames = isScope ? [head] : ['', ...extensions].map(extension => head + extension)
    for (const moduleDir of searched) {
      const found = fileNames
        .map(fileName => path.join(moduleDir, fileName))
        .find(file => file !== folder && fs.existsSync(file) && existsWithExactName(file))
      if (found)
        return path.basename(moduleDir) === 'node_modules'
          ? `${noun} ${head}`
          : relativePath(projectDir, found)
    }
    return undefined
  }
}

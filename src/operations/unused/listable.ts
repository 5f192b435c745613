import path from 'node:path'
import { once } from '../../base/memoize'
import { isBelow, relativePath } from '../../base/paths'
import { GENERATED_FILE } from '../../editor-files/generated-file'
import { isTsConfig } from '../../editor-files/tsconfig'
import type { Analysis } from '../../project/analysis'
import { filesBehind } from '../../project/graph/graph'
import { isAsset, isDocument } from '../../syntax/file-kinds'
import { extensionOf, isDeclarationFile, isSource } from '../../syntax/find/in-file'

/** Configs that tools find by their name, beside the files that they apply to. */
const CONFIG =
  /^((package|manifest)\.json|.*\.webmanifest|.*\.config\.[cm]?[jt]s|(svgo|.*\bconfig)\.(ya?ml|toml))$/

/**
 * Gives a test of whether a file may be listed as dead: it must be of a kind that the bundler
 * loads, and lie among the app's sources.
 */
export function testListable(analysis: Analysis): (file: string) => boolean {
  const { graph, projectDir, readers, repository } = analysis
  const { files, builds } = graph
  const loadedTypes = once(() => {
    const bundled = readers.all.find(({ engine }) => engine === 'bundler')?.reached
    // Contexts do not count, since one may include every file of a folder, of whatever type.
    const imports = graph
      .requests()
      .filter(({ file, kind }) => kind !== 'folder' && bundled?.has(file))
    return new Set(imports.flatMap(filesBehind).map(extensionOf).filter(Boolean))
  })
  const isForBundler = (file: string): boolean =>
    isSource(file) || isAsset(file) || loadedTypes().has(extensionOf(file))
  const isAmongSources = (file: string): boolean =>
    files.isUnderRoot(file) &&
    path.dirname(file) !== projectDir &&
    !/(^|\/)\./.test(relativePath(files.root, file)) &&
    !builds.some(({ paths }) => isBelow(paths.publicDir, file))

  return file =>
    isAmongSources(file) &&
    isForBundler(file) &&
    !isFoundByName(file) &&
    !repository.ignored().has(file)
}

function isFoundByName(file: string): boolean {
  const name = path.basename(file)
  return (
    isDeclarationFile(file) ||
    name.startsWith(GENERATED_FILE) ||
    isDocument(name) ||
    name.endsWith('.mdx') ||
    isTsConfig(name) ||
    CONFIG.test(name) ||
    // A browser extension keeps its translations in `_locales`.
    file.split(path.sep).includes('_locales')
  )
}

import path from 'node:path'
import { isBelow, relativePath } from '../../base/paths'
import { GENERATED_FILE } from '../../editor-files/generated-file'
import { isTsConfig } from '../../editor-files/tsconfig'
import { isSource } from '../../syntax/find/in-file'
import { isDraft } from '../../write/drafts'
import type { Graph } from '../graph/graph'

// What a file's name tells of the text in it.

const DOCUMENT =
  /\.(md|mdc|markdown|rst|adoc)$|^(readme|licen[cs]e|notice|changelog|authors|copying|ofl)(\.txt)?$/i
/** Tools write these, and follow no path in them to a source. */
const RECORD =
  /\.(lock|lockb|log|tsbuildinfo)$|\.(js|css|ts)\.map$|-(lock|shrinkwrap)\.(json|yaml)$|^\.\w+cache$|^\.pnp\./
const CONFIG =
  /conf(ig)?\b|^\.[\w-]+rc(\.\w+)?$|^(package\.json$|\.env\b|(docker|make|jenkins|proc|gulp|grunt|caddy)file\b)|\.(sh|bat|cmd|ps1)$/i
/** These list files to look at, or to pass over. That keeps none of them in use. */
const LISTS_FILTERS =
  /^\.?(eslint|stylelint|prettier|lint-?staged|knip|editorconfig|gitattributes|gitmodules|codeowners|sonar|.*ignore$)/i

export const isDocument = (file: string): boolean => DOCUMENT.test(path.basename(file))

export const isChangelog = (file: string): boolean =>
  /^(change(log|s)|history)(\.|$)/i.test(path.basename(file))

export function isToolRecord(file: string): boolean {
  const name = path.basename(file)
  return RECORD.test(name) || name.startsWith(GENERATED_FILE) || isDraft(name)
}

/** Whether it tells a tool where things are, so that even a plain word may be a folder. */
export function isConfig({ files, projectDir, build, sources }: Graph, file: string): boolean {
  // An entry of Vite's is the app's own code.
  if (file.endsWith('.html') && sources.has(file)) return false
  // A browser reads these, and knows no folder of the project.
  if (isBelow(build.places.publicDir, file) && isSource(file)) return false
  if (files.isUnderRoot(file) && isSource(file)) return /\.config\.\w+$/.test(file)
  const isInDotFolder = relativePath(projectDir, file).startsWith('.')
  return path.dirname(file) === projectDir || isInDotFolder || CONFIG.test(path.basename(file))
}

export function listsFilters(file: string): boolean {
  const isForEditor = path.basename(path.dirname(file)) === '.vscode'
  return isTsConfig(file) || isForEditor || LISTS_FILTERS.test(path.basename(file))
}

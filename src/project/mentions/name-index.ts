import path from 'node:path'
import { foldName, toPosix } from '../../base/paths'
import { addTo } from '../../base/records'
import type { ProjectFiles } from '../graph/project-files'
import { lastWordOf } from './words'

/**
 * Indexes a project's files and folders by how their paths end, ignoring letter case and Unicode
 * normalization.
 */
export class NameIndex {
  private readonly files = new Map<string, string[]>()
  private readonly folders = new Map<string, string[]>()
  private readonly stems = new Map<string, string[]>()
  private readonly longerNames = new Map<string, string[]>()
  private readonly extensions = new Set<string>()

  constructor({ all, folders }: ProjectFiles) {
    for (const folder of folders) addEndings(this.folders, folder)
    for (const file of all) {
      addEndings(this.files, file)
      const name = path.basename(file)
      this.extensions.add(name.slice(name.lastIndexOf('.')).toLowerCase())
      const stem = stemOf(name)
      addTo(this.stems, stem, file)
      if (stem === 'index') addTo(this.stems, foldName(path.basename(path.dirname(file))), file)
      if (lastWordOf(name) !== name) addTo(this.longerNames, lastWordOf(name), name)
    }
  }

  /** `ending` is a name, or several with `/` between them. */
  filesEndingIn(ending: string): string[] {
    return findEnding(this.files, ending)
  }

  foldersEndingIn(ending: string): string[] {
    return findEnding(this.folders, ending)
  }

  /** What a request with this last segment could find: `a.js`, `_a.scss`, `a/index.vue`. */
  filesWithStemOf(name: string): string[] {
    return this.stems.get(stemOf(name)) ?? []
  }

  /** Whether some file or folder could match this path segment. */
  knows(name: string): boolean {
    return this.filesWithStemOf(name).length + this.foldersEndingIn(name).length > 0
  }

  /**
   * Whether the word ends in the extension of some project file, ignoring a query or a full stop.
   */
  hasExtensionOf(word: string): boolean {
    const extension = /\.[^.?#!:\\]+(?=[?#].*|[.!:\\]*$)/.exec(word)?.[0]
    return extension !== undefined && this.extensions.has(extension.toLowerCase())
  }

  namesEndingInWord(word: string): string[] {
    // This runs for every word of the project, and most projects have no such name.
    return (this.longerNames.size > 0 && this.longerNames.get(word)) || []
  }
}

export function stemOf(name: string): string {
  return foldName(name).replace(/^_|(?<=.)\..*$/g, '')
}

/**
 * Indexes a path by its last segment and by its last two, since thousands of files may be called
 * index.vue.
 */
function addEndings(index: Map<string, string[]>, fsPath: string): void {
  const names = foldName(fsPath).split(path.sep)
  for (const count of [1, 2]) addTo(index, names.slice(-count).join('/'), fsPath)
}

function findEnding(index: Map<string, string[]>, ending: string): string[] {
  const folded = foldName(ending)
  if (!folded.includes('/')) return index.get(folded) ?? []
  const candidates = index.get(folded.split('/').slice(-2).join('/')) ?? []
  return candidates.filter(fsPath => foldName(toPosix(fsPath)).endsWith(`/${folded}`))
}

/** What the project's version control knows of its files. */
export interface VersionControl {
  /** Those of the files that it is told to pass over, and does not track. */
  findIgnored(projectDir: string, files: string[]): Set<string>
  /** The same for files that do not exist. */
  wouldIgnore(projectDir: string, files: string[]): Set<string>
  /** Those of the files that it could not bring back as they are. */
  findUncommitted(projectDir: string, files: string[]): Map<string, Uncommitted>
  /** The files below a folder that it tracks. `withUntracked` adds those that it does not ignore. */
  listFiles(projectDir: string, folder: string, withUntracked: boolean): string[]
  /** The top of the repository that the project is a part of. */
  topOf(projectDir: string): string | undefined
  /** Searches the files that it tracks below a folder for whole words. */
  search(folder: string, words: string[]): SearchResult
  /** The same, for the names of the files alone. */
  findFilesWith(folder: string, words: string[]): string[]
  /** A folder of its own, which outlives the work tree's files. Undefined outside a repository. */
  storeOf(projectDir: string): string | undefined
}

/** `unknown`: there is a repository, and it cannot be asked. */
export type Uncommitted = 'untracked' | 'modified' | 'in a submodule' | 'unknown'

export interface SearchResult {
  /** For each file that holds one of the words, the lines that do. */
  lines: Map<string, string[]>
  /** Every symbolic link, since a search does not follow them. */
  links: string[]
  /** Why it could not search: a clause with no full stop. */
  failure?: string
}

/** A `Project`, as far as this needs one. */
interface Versioned {
  projectDir: string
  tools: { versionControl?: VersionControl }[]
}

export function versionControlOf({ tools }: Pick<Versioned, 'tools'>): VersionControl {
  return tools.map(tool => tool.versionControl).find(Boolean) as VersionControl
}

export function findIgnored(project: Versioned, files: string[]): Set<string> {
  return versionControlOf(project).findIgnored(project.projectDir, files)
}

export function findUncommitted(project: Versioned, files: string[]): Map<string, Uncommitted> {
  return versionControlOf(project).findUncommitted(project.projectDir, files)
}

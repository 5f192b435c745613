/** What the project's version control knows of its files. */
export interface VersionControl {
  /** The files among these that are ignored and not tracked. */
  findIgnored(projectDir: string, files: string[]): Set<string>
  /** As `findIgnored`, for files that do not exist. */
  wouldIgnore(projectDir: string, files: string[]): Set<string>
  /** The files among these that version control could not restore as they are. */
  findUncommitted(projectDir: string, files: string[]): Map<string, Uncommitted>
  /**
   * The tracked files below a folder. `withUntracked` adds the untracked files that are not
   * ignored.
   */
  listFiles(projectDir: string, folder: string, withUntracked: boolean): string[]
  /** The top of the repository that the project is a part of. */
  topOf(projectDir: string): string | undefined
  /** Searches the tracked files below a folder for whole words. */
  search(folder: string, words: string[]): SearchResult
  /** As `search`, but gives only the file names. */
  findFilesWith(folder: string, words: string[]): string[]
  /**
   * Version control's own data folder, which outlives the work tree's files. Undefined outside a
   * repository.
   */
  storeOf(projectDir: string): string | undefined
}

/** `unknown`: there is a repository, but it cannot be asked. */
export type Uncommitted = 'untracked' | 'modified' | 'in a submodule' | 'unknown'

export interface SearchResult {
  /** The matching lines of each file. */
  lines: Map<string, string[]>
  /** Every symbolic link, since a search does not follow them. */
  links: string[]
  /** Why the search failed: a clause with no full stop. */
  failure?: string
}

/** The part of a `Project` that these functions need. */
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

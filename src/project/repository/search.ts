import path from 'node:path'
import { isBelow } from '../../base/paths'
import { escapeRegExp } from '../../base/regexp'
import { once, remember } from '../../base/remember'
import type { SearchResult, VersionControl } from '../version-control'

/** What comes before a folder that the following paths start from, as in `cd web`. */
export const ENTERS = String.raw`(?:\b(?:cd|pushd|chdir|WORKDIR)|-C|--(?:prefix|cwd|dir)|(?:directory|context|cwd|dir)["']?\s?[:=])[\s(=]{1,9}["']?`
/** The same for a variable, as in `WEB := web`. */
export const ASSIGNS = String.raw`[:=]\s{0,9}(?:[\w.]{1,30}\()?["']?`
/** What parts the arguments of `join("web", "src")`, or Python's `"web" / "src"`. */
export const BETWEEN_ARGUMENTS = String.raw`["']\s*[,/]\s*["']`
const SEPARATOR = String.raw`(?:[/\\]+|${BETWEEN_ARGUMENTS})`

/**
 * The repository around the packages that a command reads. A path from outside a package must hold
 * the name of its folder, so one search for those names narrows the files.
 */
export class Repository {
  readonly top = once(() => this.versionControl.topOf(this.packageDirs[0] as string))
  readonly found = once((): SearchResult => {
    const top = this.top()
    const names = this.packageDirs
      .filter(dir => top && isBelow(top, dir))
      .map(dir => path.basename(dir))
    return top && names.length > 0
      ? this.versionControl.search(top, names)
      : { lines: new Map(), links: [] }
  })

  private readonly searchIn = remember((folder: string) =>
    remember((word: string) => this.versionControl.findFilesWith(folder, word)),
  )

  constructor(
    private readonly versionControl: VersionControl,
    private readonly packageDirs: string[],
  ) {}

  /** The files that go into the package's folder, or on to a name in there. */
  filesNaming(dir: string, names: string[]): string[] {
    const folder = String.raw`(?<![\w-])${escapeRegExp(path.basename(dir))}`
    const next = names.map(name => escapeRegExp(path.parse(name).name)).join('|')
    const goesOn = new RegExp(String.raw`${folder}${SEPARATOR}(?:(?:${next})(?![\w-])|[*{$%])`)
    const endsThere = new RegExp(
      String.raw`${folder}(?<=(?:(?:${ENTERS}|${ASSIGNS})\S{0,99}|\.\.${SEPARATOR})${folder})[/\\]?(?![\w./\\-])`,
    )
    return [...this.found().lines].flatMap(([file, lines]) =>
      lines.some(line => goesOn.test(line) || endsThere.test(line)) ? file : [],
    )
  }

  /** The files below a folder that hold an alias of some other app. */
  filesWithAlias(folder: string, key: string): string[] {
    return this.searchIn(folder)(key)
  }
}

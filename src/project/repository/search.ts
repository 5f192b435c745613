import path from 'node:path'
import { once } from '../../base/memoize'
import { isBelow } from '../../base/paths'
import { escapeRegExp } from '../../base/regexp'
import type { SearchResult, VersionControl } from '../version-control'

/** The text that comes before a folder's name, but not before a word of prose. */
const BEFORE_FOLDER = String.raw`(?:[/\\"'\x60>[,]|:-|[:=,-] *|\b(?:cd|pushd|WORKDIR|COPY|ADD) +|-\w+ +)`

/**
 * The repository around the packages that a command reads. A path from outside a package must
 * contain the name of its folder, so one search for those names narrows down the files.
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
  /** The listed files that version control ignores. It is asked once, for all packages. */
  readonly ignored = once(() =>
    this.versionControl.findIgnored(this.listed.folder, this.listed.files),
  )

  constructor(
    private readonly versionControl: VersionControl,
    private readonly packageDirs: string[],
    /** The files of all those packages, and the folder that holds them. */
    private readonly listed: { folder: string; files: string[] },
  ) {}

  /**
   * The files with a path that ends at the package's folder, or continues to one of the `names` in
   * that folder.
   */
  filesNaming(dir: string, names: string[]): string[] {
    const name = escapeRegExp(path.basename(dir))
    const stems = names.map(one => escapeRegExp(path.parse(one).name)).join('|')
    const goesOn = String.raw`(?<![\w-])${name}[/\\]+(?:(?:${stems})(?![\w-])|[*{$%])`
    const endsThere = String.raw`${name}(?<=${BEFORE_FOLDER}${name}|\s${name}(?=[/\\]))[/\\]*(?![\w./\\-])`
    const asFolder = new RegExp(`${goesOn}|${endsThere}`)
    return [...this.found().lines].flatMap(([file, lines]) =>
      lines.some(line => asFolder.test(line)) ? file : [],
    )
  }

  /** The files below a folder that contain one of another app's alias keys. */
  filesWithAliases(folder: string, keys: string[]): string[] {
    return this.versionControl.findFilesWith(folder, keys)
  }
}

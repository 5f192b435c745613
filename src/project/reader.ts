import type { AliasTable } from '../aliases/alias'
import type { Disk } from '../base/disk'
import type { Graph } from './graph/graph'
import type { Request } from './graph/request'
import type { Address } from './lookup/address'

/**
 * A proposed specifier for a request, with the paths that its importer and its target will have.
 */
export interface Proposal {
  request: Request
  address: Address
  /** The file that the bundler resolves the specifier to. */
  target: string
  /** The alias table, with its disk, on which the specifier must work. */
  table: AliasTable
}

/**
 * Why a reader cannot follow a specifier. Requests are grouped by the reason, so it must not name
 * one.
 */
export interface Objection {
  reason: string
  cure?: string
  /**
   * Whether the tool may cope after all. A guess leaves a request alone, but neither fails `check`
   * nor blocks `--force`.
   */
  isGuess?: boolean
  /**
   * Whether `check` passes despite a certain objection, because the build works or the error is
   * reported elsewhere.
   */
  passesCheck?: boolean
}

/** A file at its current path, or at the path that a move would give it. */
export interface FileAtPath {
  /** The file's path in the graph. */
  file: string
  fsPath: string
  /** The disk on which the file is at `fsPath`. */
  disk: Disk
  /**
   * Every path on that disk that the reader is asked about, so that it can ask its tool once for
   * all.
   */
  all: string[]
  /** Maps any path on that disk to the file's path in the graph. */
  originOf(other: string): string
  /** Whether a rename also updates the tags by which the component renders itself. */
  renamesOwnTags?: boolean
  /** Whether a rename also updates all the tags for which a plugin auto-imports the component. */
  renamesAllTags?: boolean
}

/**
 * One tool that resolves or validates requests: the bundler, a test runner, a type checker, a
 * linter.
 */
export interface Reader {
  /** Completes the sentence "Only ... may load it". */
  name: string
  /**
   * What it means that the reader reaches a file. `app`: the file is in use. `test`: it is run, but
   * not shipped. `guess`: something may load it. `validator`: nothing, since the reader only checks
   * what others load.
   */
  role: 'app' | 'test' | 'guess' | 'validator'
  /** Marks the two readers that other readers look for. */
  engine?: 'bundler' | 'node'
  entries: string[]
  /** Whether the reader resolves this request. Default: every request. */
  reads?(request: Request): boolean
  /** Whether the reader goes on to the request's target. Default: as `reads`. */
  passes?(request: Request): boolean
  validate?(proposal: Proposal): Objection | undefined
  /**
   * What the tool does with a file at this path, worded to complete "The file is ...". Undefined if
   * the path means nothing to the tool. A move compares the answers before and after.
   */
  classify?(located: FileAtPath): string | undefined
  /** Whether the project's build fails if this reader cannot resolve the request. */
  failsBuild?(request: Request): boolean
  /** Whether the reader reaches exactly the files that the bundler compiles. */
  isBundle?: boolean
  /**
   * Whether the reader is another workspace package. A move updates its imports, so its entries may
   * move.
   */
  isSibling?: boolean
  /** Whether the reader's entries are the package's exports. */
  isOfExports?: boolean
  /**
   * Whether the reader finds a component by its tag, so that renaming file and tags together keeps
   * it working.
   */
  resolvesTags?: boolean
}

export interface ActiveReader extends Reader {
  reached: Set<string>
}

/** A reader that follows no request, and only classifies files by their paths. */
export function pathReader(name: string, classify: Reader['classify']): Reader {
  return { name, role: 'validator', entries: [], classify }
}

/** A reader that loads nothing, but validates some requests of every file. */
export function validatorOfAllFiles(
  graph: Graph,
  name: string,
  hooks: Pick<Reader, 'reads' | 'validate' | 'classify'>,
): Reader {
  return { name, role: 'validator', entries: [...graph.sources.keys()], ...hooks }
}

/** For `reads`: only a type checker follows an import in a comment. */
export function isInCode({ syntax, isTypeOnly }: Request): boolean {
  return syntax !== 'comment' && !(syntax === 'plain path' && isTypeOnly)
}

import type { AliasTable } from '../aliases/alias'
import type { Disk } from '../base/disk'
import type { Graph } from './graph/graph'
import type { Request } from './graph/request'
import type { Address } from './lookup/address'

/** A spelling for a request, with the places that it and its target will have. */
export interface Proposal {
  request: Request
  address: Address
  /** Where the bundler finds it. */
  target: string
  /** The table, and its disk, that the spelling is to work on. */
  table: AliasTable
}

/** Why a reader cannot follow a spelling. Requests are grouped by it, so it names none of them. */
export interface Objection {
  reason: string
  cure?: string
  /**
   * The tool may well cope. That is enough to leave a request alone, and too little to fail a
   * check or to stand against `--force`.
   */
  isGuess?: boolean
  /** It is certain, and yet fails no check: the build works, or the fault is reported elsewhere. */
  passesCheck?: boolean
}

/** A file at the place that it has, or at one that it is to have. */
export interface FileAtPath {
  /** As the graph knows it. */
  file: string
  fsPath: string
  /** The disk on which it lies there. */
  disk: Disk
  /** Each place on that disk that the reader is asked about, for one that asks a tool. */
  all: string[]
  /** The graph's name for what lies at another place of that disk, which is the same on any disk. */
  originOf(other: string): string
  /** The tags by which it calls itself are renamed with it. */
  renamesOwnTags?: boolean
  /** So are all the tags for which a plugin imports it. */
  renamesAllTags?: boolean
}

/** One tool that looks requests up, or judges them. */
export interface Reader {
  /** Completes the sentence "Only ... reaches it". */
  name: string
  /**
   * What it means that the reader reaches a file. `app`: the file is in use. `test`: it is run,
   * but not shipped. `guess`: something may load it. `judge`: nothing, as the reader only looks at
   * what others load.
   */
  role: 'app' | 'test' | 'guess' | 'judge'
  /** Set for the two readers that others ask about. */
  engine?: 'bundler' | 'node'
  entries: string[]
  /** Whether it looks this request up. Default: every one. */
  reads?(request: Request): boolean
  /** Whether it goes on to the target. Default: as `reads`. */
  passes?(request: Request): boolean
  validate?(proposal: Proposal): Objection | undefined
  /**
   * What the tool makes of a file for lying at this place, to complete "The file is ...". Undefined
   * where the place means nothing to it. A move compares the answers before and after.
   */
  classify?(located: FileAtPath): string | undefined
  /** Whether the project's build fails on this request, where the reader finds nothing for it. */
  failsBuild?(request: Request): boolean
  /** It reaches just the files that the bundler compiles. */
  isBundle?: boolean
  /** It is another package of the workspace. A move updates its imports, so its entries may move. */
  isSibling?: boolean
  /** It starts from what the package gives out. */
  isOfExports?: boolean
  /** It finds a component for a tag, so a rename of the tags keeps the two together. */
  resolvesTags?: boolean
}

export interface ActiveReader extends Reader {
  reached: Set<string>
}

/** A reader that follows no request, and only goes by where files lie. */
export function pathReader(name: string, classify: Reader['classify']): Reader {
  return { name, role: 'judge', entries: [], classify }
}

/** A reader that loads nothing, and has a say in some requests of every file. */
export function validatorOfAllFiles(
  graph: Graph,
  name: string,
  judging: Pick<Reader, 'reads' | 'validate' | 'classify'>,
): Reader {
  return { name, role: 'judge', entries: [...graph.sources.keys()], ...judging }
}

/** For `reads`: only a type checker follows an import in a comment. */
export function isInCode({ syntax, isTypeOnly }: Request): boolean {
  return syntax !== 'comment' && !(syntax === 'plain path' && isTypeOnly)
}

import type { Request } from '../graph/types'
import { autoLoadReaders } from './auto-loads'
import { bundlerReaders } from './bundler'
import { conventionReaders } from './conventions'
import { electronReaders } from './electron'
import { foundByNameReaders } from './found-by-name'
import { gitReaders } from './git'
import { jestReaders } from './jest'
import { mochaReaders } from './mocha'
import { nodeReaders } from './node'
import { pluginOptionReaders } from './plugin-options'
import { postcssReaders } from './postcss'
import { sassReaders } from './sass'
import { storybookReaders } from './storybook'
import { stylusReaders } from './stylus'
import { selfCallReaders } from './tags'
import { textMatcherReaders } from './text-matchers'
import type { ActiveReader, Objection, Proposal, Reader, ReaderSetup } from './types'
import { typeScriptReaders } from './typescript'
import { unclaimedReaders } from './unclaimed'
import { viteReaders } from './vite'
import { vitestReaders } from './vitest'
import { vueJestReaders } from './vue-jest'
import { vueMacroReaders } from './vue-macros'

/** To support another tool, add its file here. */
const KNOWN_TOOLS: ((setup: ReaderSetup) => Reader[])[] = [
  nodeReaders,
  electronReaders,
  bundlerReaders,
  viteReaders,
  autoLoadReaders,
  mochaReaders,
  vitestReaders,
  jestReaders,
  vueJestReaders,
  vueMacroReaders,
  typeScriptReaders,
  sassReaders,
  stylusReaders,
  postcssReaders,
  textMatcherReaders,
  storybookReaders,
  conventionReaders,
  pluginOptionReaders,
  selfCallReaders,
  foundByNameReaders,
  gitReaders,
]

/** Who reads each request of a graph. */
export class Readers {
  readonly all: ActiveReader[]

  constructor(setup: ReaderSetup) {
    const activate = (reader: Reader): ActiveReader => ({
      ...reader,
      reached: setup.graph.reach(reader.entries, reader.passes ?? reader.reads),
    })
    const known = KNOWN_TOOLS.flatMap(create => create(setup)).map(activate)
    this.all = [...known, ...unclaimedReaders(setup, known).map(activate)]
  }

  /** The readers that load a file, as against those that only judge it. */
  loading(file: string): ActiveReader[] {
    return this.all.filter(({ role, reached }) => role !== 'judge' && reached.has(file))
  }

  /** What keeps a reader from following the request as it is written. */
  objectionsTo(proposal: Proposal): Objection[] {
    return this.of(proposal.request).flatMap(reader => reader.objection?.(proposal) ?? [])
  }

  /** Why the request must not change from `current` to `proposal`. */
  objectionToChange(current: Proposal, proposal: Proposal): Objection | undefined {
    const keepsForm = current.address.form === proposal.address.form
    for (const reader of this.of(proposal.request)) {
      const objection = reader.objection?.(proposal)
      // A tool that copes with this form today, in a way that we do not know, goes on to do so.
      if (objection && !(keepsForm && reader.objection?.(current))) return objection
    }
    return undefined
  }

  private of(request: Request): ActiveReader[] {
    return this.all.filter(
      reader => reader.reached.has(request.file) && (reader.reads?.(request) ?? true),
    )
  }
}

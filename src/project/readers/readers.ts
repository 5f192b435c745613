import { viteReaders } from '../../hosts/vite/tool'
import { autoLoadReaders } from '../../tools/auto-import/index'
import { bundlerReaders } from '../../tools/bundler/index'
import { conventionReaders } from '../../tools/conventions/index'
import { electronReaders } from '../../tools/electron/index'
import { textMatcherReaders } from '../../tools/externals/index'
import { foundByNameReaders } from '../../tools/found-by-name/index'
import { gitReaders } from '../../tools/git/index'
import { jestReaders } from '../../tools/jest/readers'
import { vueJestReaders } from '../../tools/jest/vue-jest'
import { mochaReaders } from '../../tools/mocha/index'
import { nodeReaders } from '../../tools/node/index'
import { pluginOptionReaders } from '../../tools/plugin-options/index'
import { postcssReaders } from '../../tools/postcss/index'
import { sassReaders } from '../../tools/sass/index'
import { storybookReaders } from '../../tools/storybook/index'
import { stylusReaders } from '../../tools/stylus/index'
import { typeScriptReaders } from '../../tools/typescript/readers'
import { vitestReaders } from '../../tools/vitest/index'
import { vueMacroReaders } from '../../tools/vue-compiler/index'
import { selfCallReaders } from '../../tools/vue/index'
import type { Request } from '../graph/request'
import type { ActiveReader, Objection, Proposal, Reader, ReaderSetup } from './reader'
import { unclaimedReaders } from './unclaimed'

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

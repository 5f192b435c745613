import path from 'node:path'
import { readManifest } from '../../base/manifest'
import type { Reader } from '../../project/reader'
import type { ReaderSetup, Tool } from '../../project/tool'
import { isSource } from '../../syntax/find/in-file'
import { scriptCommands } from '../../syntax/shell/commands'

/** Vue CLI bundles Mocha's specs with webpack. */
export const mocha: Tool = { readers: mochaReaders }

function mochaReaders(setup: ReaderSetup): Reader[] {
  const { graph, packages } = setup
  if (!packages.has('@vue/cli-plugin-unit-mocha')) return []
  const specs = graph.files.all.filter(file =>
    /^tests\/unit\/.*\.spec\.[jt]sx?$/.test(graph.nameOf(file)),
  )
  // Vue CLI's own pattern takes one language.
  const isRun = packages.has('@vue/cli-plugin-typescript')
    ? /^tests\/unit\/.*\.spec\.ts$/
    : /^tests\/unit\/.*\.spec\.js$/
  return [
    {
      name: 'a Mocha test',
      role: 'test',
      entries: [...specs, ...specsInScripts(setup)],
      treats: ({ place }) =>
        isRun.test(graph.nameOf(place)) ? 'run as a test by Mocha' : undefined,
    },
  ]
}

function specsInScripts({ graph, mentions }: ReaderSetup): string[] {
  const words = scriptCommands(readManifest(graph.projectDir)).flatMap(({ program, args }) =>
    program === 'vue-cli-service' && args.includes('test:unit') ? args : [],
  )
  return mentions
    .in(path.join(graph.projectDir, 'package.json'))
    .filter(({ text }) => words.includes(text.replace(/\\$/, '')))
    .flatMap(({ files }) => files.filter(isSource))
}

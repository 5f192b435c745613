import type { Reader, ReaderSetup } from './types'
import { filesInScripts } from './webpack'

/** Vue CLI bundles Mocha's specs with webpack. */
export function mochaReaders(setup: ReaderSetup): Reader[] {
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
      entries: [...specs, ...filesInScripts(setup, 'test:unit')],
      treats: ({ place }) =>
        isRun.test(graph.nameOf(place)) ? 'run as a test by Mocha' : undefined,
    },
  ]
}

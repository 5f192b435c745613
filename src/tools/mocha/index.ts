import path from 'node:path'
import { isAtLeast, readManifest } from '../../base/manifest'
import { relativePath } from '../../base/paths'
import type { ReaderSetup, Tool } from '../../project/tool'
import { isSource } from '../../syntax/find/in-file'
import { scriptCommands } from '../../syntax/shell/commands'

const ANY_SPEC = /^tests?\/.*\.spec\.[jt]sx?$/

const PLUGIN = '@vue/cli-plugin-unit-mocha'

/** Vue CLI bundles Mocha's specs with webpack. */
export const mocha: Tool = {
  enablers: [PLUGIN],
  readers(setup) {
    const { graph, packages } = setup
    const usual = usualSpecsOf(graph.projectDir, packages)
    // A .mocharc may add to the default pattern.
    const mayBeRun = (name: string): boolean =>
      name.startsWith('tests/unit/') && ANY_SPEC.test(name)
    return [
      {
        name: 'a Mocha test',
        role: 'test',
        entries: [
          ...graph.files.all.filter(file => mayBeRun(graph.pathOf(file))),
          ...specsInScripts(setup),
        ],
        classify: ({ fsPath }) =>
          usual.test(graph.pathOf(fsPath)) ? 'run as a test by Mocha' : undefined,
      },
    ]
  },
}

function specsInScripts({ graph, mentions }: ReaderSetup): string[] {
  const words = wordsOfScripts(graph.projectDir)
  return mentions
    .in(path.join(graph.projectDir, 'package.json'))
    .filter(({ text }) => words.includes(text.replace(/\\$/, '')))
    .flatMap(({ files }) => files.filter(isSource))
}

/** Gives a test of whether Mocha is likely to run a new spec at a path. */
export function createMochaMatcher(
  projectDir: string,
  packages: Set<string>,
): (file: string) => boolean {
  // An app with its own pattern for specs may run any of them.
  const namesOwn =
    !packages.has(PLUGIN) || wordsOfScripts(projectDir).some(word => word.includes('*'))
  const specs = namesOwn ? ANY_SPEC : usualSpecsOf(projectDir, packages)
  return file => specs.test(relativePath(projectDir, file))
}

/** Vue CLI's own pattern. With TypeScript it takes both languages from version 5 on. */
function usualSpecsOf(projectDir: string, packages: Set<string>): RegExp {
  if (!packages.has('@vue/cli-plugin-typescript')) return /^tests\/unit\/.*\.spec\.js$/
  const isOld = isAtLeast(projectDir, PLUGIN, 5) === false
  return isOld ? /^tests\/unit\/.*\.spec\.ts$/ : /^tests\/unit\/.*\.spec\.[jt]s$/
}

function wordsOfScripts(projectDir: string): string[] {
  return scriptCommands(readManifest(projectDir)).flatMap(({ program, args }) =>
    program === 'vue-cli-service' && args.includes('test:unit') ? args : [],
  )
}

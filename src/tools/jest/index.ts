import path from 'node:path'
import { isTsConfig } from '../../editor-files/tsconfig'
import { absoluteAmong } from '../../project/configs/loaded-paths'
import type { Host } from '../../project/host'
import type { Tool, ToolReport } from '../../project/tool'
import { jestResolverOf } from './config'
import { jestGraphResolver } from './graph-resolver'
import { listJestTests, loadJestProjects, type JestProject } from './projects'
import { jestReaders } from './readers'
import { vueJestReaders } from './vue-jest'

const CONFIG_NAME = /^jest\b.*conf|\bjest\.json$|^jest-preset\./

export const jest: Tool = {
  manifestKeys: ['jest'],
  configKindOf: file =>
    CONFIG_NAME.test(path.basename(file)) && !isTsConfig(file) ? 'asked' : undefined,
  ask: async host => reportOf(host, await loadJestProjects(host)),
  advise({ projectDir, packageName }, { hasPlugin }) {
    if (!hasPlugin || jestResolverOf(projectDir, packageName) !== 'none') return []
    return [`Jest does not know the aliases. Add to its config: resolver: '${packageName}/jest'`]
  },
}

function reportOf(host: Host, projects: JestProject[]): ToolReport {
  return {
    name: 'Jest',
    configCount: projects.filter(({ isGuess }) => !isGuess).length,
    readers: setup => [...jestReaders(setup, projects), ...vueJestReaders(setup.graph, projects)],
    resolvers: projects.map(jestGraphResolver),
    paths: projects.flatMap(pathsGivenToJest),
    setupFiles: projects.flatMap(({ setupFiles, nodeFiles }) => [
      ...setupFiles.map(file => ({ file, isForNode: false })),
      ...nodeFiles.map(file => ({ file, isForNode: true })),
    ]),
    rootDirs: projects.flatMap(({ rootDir }) => rootDir ?? []),
    // Jest may list files through other programs, which see only the real disk, so it cannot
    // preview a change.
    listTests: projects.some(({ isGuess }) => !isGuess)
      ? async pending => (pending ? undefined : listJestTests(host))
      : undefined,
  }
}

function pathsGivenToJest({
  setupFiles,
  nodeFiles,
  moduleFolders,
  mappers,
}: JestProject): string[] {
  const targets = mappers
    .flatMap(mapper => mapper.targets)
    .map(target => target.replace(/[^\\/]*\$\d.*/, ''))
  return absoluteAmong([...setupFiles, ...nodeFiles, ...moduleFolders, ...targets])
}

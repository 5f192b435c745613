import type { Graph } from '../../project/graph/graph'
import type { Request } from '../../project/graph/request'
import { isAlias } from '../../project/lookup/address'
import type { Reader } from '../../project/reader'
import { isStyle } from '../../syntax/find/in-file'
import type { JestProject } from './projects'
import { isLoadedByJest, jestEntries } from './readers'

/**
 * vue-jest reads the `src` of a block, and compiles `<style module>`, without asking Jest's
 * resolver.
 */
export function vueJestReaders(graph: Graph, jest: JestProject[]): Reader[] {
  const reads = ({ kind, block, file }: Request): boolean =>
    kind === 'block' || ((block === 'style module' || isStyle(file)) && kind !== 'style-url')
  return jest.map(project => ({
    name: 'vue-jest',
    role: 'validator',
    entries: [...graph.reach(jestEntries(graph, project), isLoadedByJest)].filter(file =>
      file.endsWith('.vue'),
    ),
    reads,
    passes: request => reads(request) && request.block !== 'style',
    validate({ request, address }) {
      if (!isAlias(address)) return undefined
      // Versions of vue-jest differ in whether they read the other blocks at all.
      const isGuess =
        request.kind !== 'block' || request.block === 'style' || request.block === 'custom'
      return {
        reason: 'vue-jest reads this block of a tested component itself, with no resolver.',
        isGuess,
      }
    },
  }))
}

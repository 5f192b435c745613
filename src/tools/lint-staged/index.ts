import type { Tool } from '../../project/tool'

export const lintStaged: Tool = {
  manifestKeys: ['lint-staged'],
  filterLists: /^\.?lint-?staged/i,
}

import type { Tool } from '../../project/tool'

export const stylelint: Tool = {
  lintProgram: 'stylelint',
  ignoreFile: '.stylelintignore',
  filterLists: /^\.?stylelint/i,
}

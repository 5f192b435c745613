import type { Tool } from '../../project/tool'

/** The tools of which we know one thing only: that their config lists files, and loads none. */
export const fileLists: Tool = {
  filterLists: /^\.?(knip|editorconfig|codeowners|labeler|sonar|.*ignore$)/i,
}

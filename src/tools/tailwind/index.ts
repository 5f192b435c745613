import path from 'node:path'
import type { Tool } from '../../project/tool'

const CONFIG_NAME = /^tailwind\b.*\.config\b/

/** Its `content` names the files that it scans for classes. */
export const tailwind: Tool = {
  configKindOf: file => (CONFIG_NAME.test(path.basename(file)) ? 'tool' : undefined),
}

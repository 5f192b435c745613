import path from 'node:path'
import { findViteConfig } from '../../hosts/vite/config-file'
import type { Tool } from '../../project/tool'
import { nodeReader } from '../node/index'
import { askVitest } from './ask'

const CONFIG_NAME = /^vitest\b.*\.(config|workspace)\b/

export const vitest: Tool = {
  ask: askVitest,
  configKindOf: file => (CONFIG_NAME.test(path.basename(file)) ? 'tool' : undefined),
  readers({ graph: { projectDir } }) {
    const configs = [findViteConfig(projectDir, 'vite'), findViteConfig(projectDir, 'vitest')]
    return [
      nodeReader(
        'Node',
        'app',
        configs.flatMap(file => file ?? []),
      ),
    ]
  },
}

import { findViteConfig } from '../../hosts/vite/config-file'
import type { Tool } from '../../project/tool'
import { nodeReader } from '../node/index'
import { askVitest } from './ask'

export const vitest: Tool = {
  config: /^vitest\b.*\.(config|workspace)\b/,
  ask: askVitest,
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

import { isAtLeast } from '../../base/manifest'
import { stringsIn, valueAt } from '../../base/records'
import { findEntry } from '../../project/graph/entries'
import type { AddressForm } from '../../project/lookup/address'
import { isInCode } from '../../project/reader'
import type { Tool } from '../../project/tool'

const PLUGIN = 'vue-cli-plugin-electron-builder'

/** Electron's main process and preload scripts are bundled with their own webpack config. */
export const electron: Tool = {
  enablers: [PLUGIN],
  readers({ graph }) {
    const option = (name: string): unknown =>
      valueAt(graph.build.pluginOptions, ['electronBuilder', name])
    const named = stringsIn([option('mainProcessFile') ?? 'src/background', option('preload')])
    const knowsRoot = isAtLeast(graph.projectDir, PLUGIN, 2) ?? true
    const followed: AddressForm[] = knowsRoot ? ['relative', 'bare', 'root'] : ['relative', 'bare']
    // The project may have added aliases to that config.
    const isGuess = option('chainWebpackMainProcess') !== undefined
    const reason =
      "Electron's main process is bundled with a webpack config that lacks the aliases."
    return [
      {
        name: "Electron's main process",
        role: 'app',
        entries: named.flatMap(entry => findEntry(graph, entry)),
        reads: isInCode,
        validate: ({ address }) =>
          followed.includes(address.form) ? undefined : { reason, isGuess },
      },
    ]
  },
}

import fs from 'node:fs'
import Module, { syncBuiltinESMExports } from 'node:module'
import MagicString from 'magic-string'
import { packageNameOf } from '../../../base/manifest'
import { parseScript, spanOf } from '../../../syntax/js/parse'
import type { PluginCall } from '../protocol'
import { asPlainData } from './plain-data'
import { BUNDLED_CONFIG } from './shadow/guard'

// A plugin keeps its options to itself, and they say which folders it loads. So the config's calls
// to plugins are noted as they are made, however their arguments were computed.

const PLUGIN_PACKAGE = /plugin|^vue-router$/
const WATCHER = '__autoAliasWatch'

export class PluginCalls {
  readonly all: PluginCall[] = []

  /** For a config that is CommonJS. */
  watchRequires(isConfig: (file: string) => boolean): void {
    const { require } = Module.prototype
    const watch = this.watch.bind(this)
    Module.prototype.require = function (this: Module, id: string): unknown {
      const exported = require.call(this, id)
      return isConfig(this.filename ?? '') ? watch(id, exported) : exported
    } as typeof require
  }

  /** For one that is an ES module. Its code is edited as Vite writes it out. */
  watchImports(): void {
    Reflect.set(globalThis, WATCHER, this.watch.bind(this))
    const { writeFile } = fs.promises
    fs.promises.writeFile = async (file, content, options) => {
      const isConfig = BUNDLED_CONFIG.test(String(file))
      return writeFile(file, isConfig ? this.withWatchedImports(String(content)) : content, options)
    }
    syncBuiltinESMExports()
  }

  private withWatchedImports(code: string): string {
    const edited = new MagicString(code)
    for (const statement of parseScript(code, 'js').program.body) {
      if (statement.type !== 'ImportDeclaration') continue
      const { value: source } = statement.source
      if (!PLUGIN_PACKAGE.test(packageOf(source))) continue
      for (const specifier of statement.specifiers) {
        const { name } = specifier.local
        const { start, end } = spanOf(specifier.local)
        const isShorthand =
          specifier.type === 'ImportSpecifier' && spanOf(specifier).start === start
        edited.update(start, end, `${isShorthand ? `${name} as ` : ''}${WATCHER}_${name}`)
        edited.prepend(`const ${name} = ${WATCHER}(${JSON.stringify(source)}, ${WATCHER}_${name});`)
      }
    }
    return edited.toString()
  }

  /** The same function, or the same module of functions, but for the notes. */
  private watch(source: string, exported: unknown): unknown {
    const name = packageOf(source)
    if (!PLUGIN_PACKAGE.test(name) || Object(exported) !== exported) return exported
    return new Proxy(exported as () => unknown, {
      apply: (target, self, args) => {
        this.all.push({ package: name, args: args.map(argument => asPlainData(argument)) })
        return Reflect.apply(target, self, args)
      },
      get: (target, key) => {
        const member = Reflect.get(target, key)
        // A proxy must give a frozen member as it is.
        const isFrozen = Reflect.getOwnPropertyDescriptor(target, key)?.writable === false
        const isExported = Object.prototype.propertyIsEnumerable.call(target, key)
        const isWatched = typeof member === 'function' && isExported && !isFrozen
        return isWatched ? this.watch(source, member) : member
      },
    })
  }
}

/** Vite has turned the request for a package into the path or the URL of its file. */
function packageOf(source: string): string {
  return packageNameOf(source.replace(/\\/g, '/').replace(/^.*\/node_modules\//, ''))
}

import childProcess from 'node:child_process'
import { syncBuiltinESMExports } from 'node:module'
import { unrecorded } from '../../../../base/cache/unrecorded'

/** Compilers that Vite keeps running, and git, which plugins ask for a version. */
const HARMLESS = /esbuild|sass|^git\b/

/**
 * A program that a plugin starts would write past the shadow, as a generator of code does. Gives a
 * function after which one that does nothing is started in its place.
 */
export function prepareToHoldPrograms(): () => void {
  let isHolding = false
  const nothing = [process.execPath, ['-e', '0']] as const

  for (const name of ['spawn', 'spawnSync', 'execFile', 'execFileSync', 'exec', 'execSync']) {
    const takesLine = /^exec(Sync)?$/.test(name)
    const holding = new Proxy(Reflect.get(childProcess, name), {
      apply(start, self, [program, ...rest]: unknown[]) {
        if (!isHolding || HARMLESS.test(String(program))) return start.call(self, program, ...rest)
        const args = takesLine
          ? ['exit 0', ...rest]
          : [...nothing, ...rest.filter(one => !Array.isArray(one))]
        return unrecorded(() => start.apply(self, args))
      },
    })
    Reflect.set(childProcess, name, holding)
  }
  syncBuiltinESMExports()
  return () => void (isHolding = true)
}

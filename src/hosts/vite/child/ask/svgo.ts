import Module from 'node:module'
import { intercept } from '../../../guard/intercept'

const SVGO = /[\\/]svgo[\\/]lib[\\/]svgo-node\.js$/

/**
 * Makes SVGO return each picture as it is. An icon plugin spends seconds on shrinking its pictures,
 * and that brings in no file.
 */
export function skipSvgo(): void {
  intercept(Module.prototype, '_compile', (compile, args, self) => {
    const result = compile(...args)
    const { exports } = self as Module
    if (SVGO.test(String(args[1]))) exports.optimize = (data: string): object => ({ data })
    return result
  })
}

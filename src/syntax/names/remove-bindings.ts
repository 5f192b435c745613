import { findRequests, isScript } from '../find/in-file'
import { erase } from '../js/erase'
import { parseScript } from '../js/parse'
import { scriptsOf } from '../js/tokens'
import { eolOf, splice } from '../layout'
import { checkRemoval } from './check-removal'
import { spansToRemove, type ImportRemoval } from './removed-spans'

export type { ImportRemoval }

/**
 * The text without these imports, and without the exports and registrations of their names. Throws
 * an `UnsafeEdit` if anything else would change.
 */
export function withoutBindings(
  text: string,
  extension: string,
  importRemovals: ImportRemoval[],
): string {
  const after = removeBindings(text, extension, importRemovals)
  if (!importRemovals.some(({ binding }) => binding?.registrations)) return after
  // An import from `vue` may be left unused, as `Vue` is once its last `Vue.component` is gone.
  const wereUsed = new Set(
    importsIn(text, extension).flatMap(({ binding }) => (binding.isUsed ? [binding.local] : [])),
  )
  const orphans = importsIn(after, extension).filter(
    ({ binding, request }) =>
      request === 'vue' && wereUsed.has(binding.local) && !binding.isUsed && !binding.exportedAs,
  )
  return orphans.length > 0 ? removeBindings(after, extension, orphans) : after
}

/** Whether a script has nothing but comments. */
export function isEmptyScript(text: string, extension: string): boolean {
  return isScript(`a.${extension}`) && parseScript(text, extension, false).program.body.length === 0
}

function importsIn(
  text: string,
  extension: string,
): (Required<ImportRemoval> & { request: string })[] {
  return findRequests(text, extension).requests.flatMap(({ start, bindings = [], text: request }) =>
    bindings.map(binding => ({ start, binding, request })),
  )
}

function removeBindings(text: string, extension: string, importRemovals: ImportRemoval[]): string {
  const isSfc = extension === 'vue'
  const removals = scriptsOf(text, extension).map(script => ({
    script,
    spans: spansToRemove(script, importRemovals, isSfc),
  }))
  const erased = removals.reduceRight(
    (whole, { script, spans }) => splice(whole, script.start, script.end, erase(script, spans)),
    text,
  )
  const after = extension.includes('ts') ? keptAModule(text, erased, extension) : erased
  checkRemoval(text, after, extension, removals)
  return after
}

/**
 * Adds `export {}` if needed: with no import and no export, TypeScript would make all its
 * declarations global.
 */
function keptAModule(before: string, after: string, extension: string): string {
  const isModule = (text: string): boolean =>
    parseScript(text, extension, false).program.body.some(({ type }) =>
      /^(TS)?(Import|Export)/.test(type),
    )
  if (isModule(after) || !isModule(before) || isEmptyScript(after, extension)) return after
  const eol = eolOf(before)
  return `${after}${/\n$/.test(after) ? '' : eol}export {}${/;\s*$/m.test(after) ? ';' : ''}${eol}`
}

import { unlessThrown, UnsafeEdit } from '../../base/errors'
import { scriptsOf, tokensIn, type Script, type Token } from '../js/tokens'
import { positionOf } from '../layout'
import type { Span } from '../lists'

/** A script before the edit, and the spans that the edit should remove. */
export interface ScriptRemoval {
  script: Script
  spans: Span[]
}

/**
 * Throws unless `after` has exactly the tokens, comments and statements of `before`, less the
 * removed ones. The result is parsed afresh, so the check does not trust the edit.
 */
export function checkRemoval(
  before: string,
  after: string,
  extension: string,
  removals: ScriptRemoval[],
): void {
  const old = removals.map(({ script }) => script)
  const scripts = unlessThrown(UnsafeEdit, () => scriptsOf(after, extension))
  if (scripts?.length !== old.length || errorCount(scripts) > errorCount(old))
    throw new UnsafeEdit('it would no longer parse')
  if (textAround(after, scripts) !== textAround(before, old))
    throw new UnsafeEdit('text outside its scripts would change')
  for (const [index, removal] of removals.entries()) {
    const offset = firstDifference(removal, (scripts[index] as Script).tokens)
    if (offset === undefined) continue
    const { line } = positionOf(before, removal.script.start + offset)
    throw new UnsafeEdit(`the code or comment at line ${line} would change`)
  }
}

/** Babel recovers from some errors, such as a missing semicolon. */
function errorCount(scripts: Script[]): number {
  return scripts.flatMap(({ file }) => (file as { errors?: unknown[] }).errors ?? []).length
}

function textAround(text: string, scripts: Script[]): string {
  const starts = [0, ...scripts.map(({ end }) => end)]
  return starts.map((start, index) => text.slice(start, scripts[index]?.start)).join('\0')
}

/** The offset in the old script where the new tokens first differ from those that should remain. */
function firstDifference({ script, spans }: ScriptRemoval, tokens: Token[]): number | undefined {
  const removed = tokensIn(script.tokens, spans)
  let index = 0
  for (const { text, start, startsStatement } of script.tokens.filter(one => !removed.has(one))) {
    const isGuard = startsStatement && tokens[index]?.text === ';'
    if (isGuard) index++
    const found = tokens[index++]
    // The same tokens can form other statements if a semicolon is no longer inserted automatically.
    if (found?.text !== text || found.startsStatement !== startsStatement) return start
  }
  const added = tokens.slice(index).map(({ text }) => text)
  return /^(export\{\};?)?$/.test(added.join('')) ? undefined : script.text.length
}

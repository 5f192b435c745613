/** A pattern that matches exactly this text. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
}

/** Matches a request as webpack's `externals` does. */
export function matchesText(matchers: (string | RegExp)[], request: string): boolean {
  return matchers.some(matcher =>
    typeof matcher === 'string' ? matcher === request : request.search(matcher) !== -1,
  )
}

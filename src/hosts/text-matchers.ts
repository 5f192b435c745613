/** As `externals` picks a request. */
export function matchesText(matchers: (string | RegExp)[], request: string): boolean {
  return matchers.some(matcher =>
    typeof matcher === 'string' ? matcher === request : request.search(matcher) !== -1,
  )
}

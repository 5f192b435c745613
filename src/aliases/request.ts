export interface RequestParts {
  /** Inline loaders, up to and including the last `!`. */
  loaders: string
  resource: string
  /** `?query` and `#fragment`. */
  suffix: string
}

export function splitRequest(request: string): RequestParts {
  const start = request.lastIndexOf('!') + 1
  // A `#` at the very start is part of the name: `#utils/date`.
  const found = request.slice(start + 1).search(/[?#]/)
  const end = found === -1 ? request.length : start + 1 + found
  return {
    loaders: request.slice(0, start),
    resource: request.slice(start, end),
    suffix: request.slice(end),
  }
}

let depth = 0

/** Runs work whose reading has no say in a kept answer. */
export function unrecorded<Result>(work: () => Result): Result {
  depth++
  try {
    return work()
  } finally {
    depth--
  }
}

export function isUnrecorded(): boolean {
  return depth > 0
}

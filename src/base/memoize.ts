/** Gives a function that computes the answer for each key only once. */
export function memoize<Key, Answer>(find: (key: Key) => Answer): (key: Key) => Answer {
  const answers = new Map<Key, Answer>()
  return key => {
    if (!answers.has(key)) answers.set(key, find(key))
    return answers.get(key) as Answer
  }
}

/** Gives a function that does its work on the first call alone. */
export function once<Answer>(find: () => Answer): () => Answer {
  const answer = memoize<void, Answer>(find)
  return () => answer()
}

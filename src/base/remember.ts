/** Gives a function that works out each answer once. */
export function remember<Key, Answer>(find: (key: Key) => Answer): (key: Key) => Answer {
  const answers = new Map<Key, Answer>()
  return key => {
    if (!answers.has(key)) answers.set(key, find(key))
    return answers.get(key) as Answer
  }
}

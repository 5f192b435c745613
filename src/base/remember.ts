/** Gives a function that works out each answer once. */
export function remember<Answer>(find: (key: string) => Answer): (key: string) => Answer {
  const answers = new Map<string, Answer>()
  return key => {
    if (!answers.has(key)) answers.set(key, find(key))
    return answers.get(key) as Answer
  }
}

/** Markdown's emphasis around a path, and Chinese prose that runs into one. */
const AROUND_A_PATH = [
  /(?<![\w/*])([*_]{1,3})([a-z@.][^\s*]*\/[^\s*]*?[a-z\d/])(\1)(?![\w/*])/gi,
  /(?<![\w/.\p{sc=Han}])(\p{sc=Han}*)([\w@.-]+\/\S*?\.\w+)(?![\w./])(\p{sc=Han}?)/gu,
]

/** Replaces the markup around each path with spaces, so that offsets stay the same. */
export function withoutMarkupAroundPaths(prose: string): string {
  const setOff = (_all: string, before: string, inner: string, after: string): string =>
    ' '.repeat(before.length) + inner + ' '.repeat(after.length)
  return AROUND_A_PATH.reduce((text, pattern) => text.replace(pattern, setOff), prose)
}

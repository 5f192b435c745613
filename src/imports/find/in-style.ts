import type { FoundRequest, RequestKind } from './types'

export const STYLE_LANGUAGES: Record<string, RequestKind | undefined> = {
  css: 'css',
  postcss: 'css',
  pcss: 'css',
  scss: 'sass',
  sass: 'sass',
  less: 'less',
  styl: 'stylus',
  stylus: 'stylus',
}

// No parser reads all five style languages, but they share these tokens. Comments and strings are
// tokens too, so nothing is found inside them.
const STRING = String.raw`"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'`
const TOKENS = [
  String.raw`(?<comment>/\*[^]*?(?:\*/|$))`,
  String.raw`(?<![\w-])(?<urlStart>url\(\s*)(?:(?<quotedUrl>${STRING})|(?<bareUrl>[^\s"'()]+))\s*\)`,
  String.raw`@(?<rule>import|use|forward|require)\b(?:\s*\([\w\s,]*\))?`,
  String.raw`(?<composes>(?:\bcomposes\s*:|@value\b)[^;{}'"\n]*\bfrom)`,
  `(?<string>${STRING})`,
]
const CSS_TOKEN = new RegExp(TOKENS.join('|'), 'gi')
const PREPROCESSOR_TOKEN = new RegExp([...TOKENS, '(?<lineComment>//.*)'].join('|'), 'gi')
/** The indented Sass syntax needs no quotes. */
const BARE_IMPORT = /[ \t]+(?!url\()([^\s'",;]+)[ \t]*(?=$)/my
const INTERPOLATION = /[{}\\]|^\$/

/** `isOwnFile`: the text is a file that other styles may import, not a block of a component. */
export function findInStyle(text: string, language: string, isOwnFile: boolean): FoundRequest[] {
  const importKind = STYLE_LANGUAGES[language] ?? 'css'
  const requests: FoundRequest[] = []
  const add = (kind: RequestKind, start: number, value: string): void => {
    // Sass and Stylus pass `url()` on as it is, so it is resolved from whichever file imports this
    // one.
    const forbidsRelative =
      isOwnFile &&
      (importKind === 'sass' || importKind === 'stylus') &&
      (kind === 'style-url' || kind === 'css')
    if (value && !INTERPOLATION.test(value))
      requests.push({ kind, start, end: start + value.length, text: value, forbidsRelative })
  }

  /**
   * Set while the next string would be a request: after `@import`, or after a comma in its list.
   */
  let awaited: { rule: string; from: number; gap: RegExp } | undefined
  for (const token of text.matchAll(importKind === 'css' ? CSS_TOKEN : PREPROCESSOR_TOKEN)) {
    const { urlStart, quotedUrl, bareUrl, rule, composes, string } = token.groups ?? {}
    const end = token.index + token[0].length
    const current = awaited?.gap.test(text.slice(awaited.from, token.index))
      ? awaited.rule
      : undefined
    awaited = undefined
    if (rule || composes) {
      awaited = { rule: rule?.toLowerCase() ?? 'composes', from: end, gap: /^\s*$/ }
      BARE_IMPORT.lastIndex = end
      const [whole = '', bare] = (language === 'sass' && BARE_IMPORT.exec(text)) || []
      if (bare) add(importKind, end + whole.indexOf(bare), bare)
    } else if (urlStart) {
      const kind = !current ? 'style-url' : importKind === 'less' ? 'less' : 'css'
      // In Less, `url(@name)` is a variable.
      if (importKind !== 'less' || !/^@[\w-]+$/.test(bareUrl ?? ''))
        add(
          kind,
          token.index + urlStart.length + (quotedUrl ? 1 : 0),
          quotedUrl?.slice(1, -1) ?? bareUrl ?? '',
        )
    } else if (current && string) {
      // Sass and Stylus leave `@import 'x.css'` to css-loader.
      const isPlainCss =
        current === 'composes' ||
        (current === 'import' && importKind !== 'less' && /\.css.$/.test(string))
      add(isPlainCss ? 'css' : importKind, token.index + 1, string.slice(1, -1))
      if (current === 'import') awaited = { rule: current, from: end, gap: /^\s*,\s*$/ }
    } else if (current) {
      awaited = { rule: current, from: end, gap: /^\s*$/ }
    }
  }
  return requests
}

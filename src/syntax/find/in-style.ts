import { lineStartOf } from '../layout'
import { noFindings } from './findings'
import { findLessMixins } from './optional'
import type { Findings, FoundRequest, RequestKind, RequestSyntax } from './request'

export const STYLE_LANGUAGES = new Map<string, RequestKind>(
  Object.entries({
    css: 'css',
    postcss: 'css',
    pcss: 'css',
    scss: 'sass',
    sass: 'sass',
    less: 'less',
    styl: 'stylus',
    stylus: 'stylus',
  } as const),
)

// No parser reads all five style languages, but they share these tokens. Comments and strings are
// tokens too, so nothing is found inside them.
const STRING = String.raw`"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'`
const TOKENS = [
  String.raw`(?<comment>/\*[^]*?(?:\*/|$))`,
  String.raw`(?<![\w-])(?<urlStart>url\(\s*)(?:(?<quotedUrl>${STRING})|(?<bareUrl>(?:\\[\da-f]{1,6} |\\.|[^\s"'()\\])+))\s*\)`,
  String.raw`@(?<rule>import|use|forward|require|plugin|reference|config|source(?:\s+not)?)\b(?:\s*\([\w\s,]*\))?`,
  String.raw`\b(?<call>load-css|data-uri|image-(?:size|width|height))\s*\((?:\s*\$url\s*:|\s*['"]\w+/[\w+;=-]+['"]\s*,)?`,
  String.raw`(?<composes>(?:\bcomposes\s*:|@value\b)[^;{}'"\n]*\bfrom)`,
  `(?<string>${STRING})`,
]
const CSS_TOKEN = new RegExp(TOKENS.join('|'), 'gi')
const PREPROCESSOR_TOKEN = new RegExp([...TOKENS, '(?<lineComment>//.*)'].join('|'), 'gi')
/** The indented Sass syntax needs no quotes. */
const BARE_IMPORT = /[ \t]+(?!url\()([^\s'",;]+)[ \t]*(?=$)/my
const NAMESPACE = /\s*as\b/y
const INTERPOLATION = /[{}]|^\$/
/** Matches the text before a string that is a picture of an `image-set()`. */
const IN_IMAGE_SET = /image-set\((?:(?:[^(){};]|\([^()]*\))*,)?\s*$/i
const MAX_IMAGE_SET_LENGTH = 2000

/** An at-rule that waits for its request: the next string, if the text in between matches `gap`. */
interface PendingRule {
  rule: string
  from: number
  gap: RegExp
}

const LESS_READS = /^(data-uri|image-)/

const ONLY_SPACE = /^\s*$/
const AFTER_COMMA = /^\s*,\s*$/

/** `isOwnFile`: the text is a file that other styles may import, not a block of a component. */
export function findInStyle(text: string, language: string, isOwnFile: boolean): Findings {
  const importKind = STYLE_LANGUAGES.get(language) ?? 'css'
  // Sass and Stylus emit a `url()` unchanged, so it is resolved from whichever file imports this
  // one.
  const passesUrlsOn = isOwnFile && (importKind === 'sass' || importKind === 'stylus')
  const findings = noFindings()
  const mixins = importKind === 'less' ? findLessMixins(text) : []
  let ignoredFrom: number | undefined
  const add = (found: Candidate | undefined): void => {
    if (!found?.text) return
    const end = found.start + found.text.length
    // css-loader leaves a path alone after this comment, from version 5 on.
    const isIgnored =
      ignoredFrom !== undefined && !/[;}]/.test(text.slice(ignoredFrom, found.start))
    ignoredFrom = undefined
    if (isIgnored || INTERPOLATION.test(found.text))
      return void findings.unread.push({ start: found.start, end })
    const mayBePassedOn = passesUrlsOn && (found.kind === 'style-url' || found.kind === 'css')
    findings.requests.push({
      ...found,
      end,
      language,
      mayBePassedOn,
      isOptional: found.isOptional || mixins.some(mixin => mixin.start < end && end < mixin.end),
    })
  }

  const hasImageSets = /image-set\(/i.test(text)
  let awaited: PendingRule | undefined
  for (const token of text.matchAll(importKind === 'css' ? CSS_TOKEN : PREPROCESSOR_TOKEN)) {
    const { urlStart, rule, call, composes, string, comment, lineComment } = token.groups ?? {}
    const end = token.index + token[0].length
    if (comment || lineComment) findings.comments.push({ start: token.index, end })
    if (comment && /webpackIgnore\s*:\s*true/.test(comment)) ignoredFrom = end
    const isAwaited = awaited?.gap.test(text.slice(awaited.from, token.index))
    const openRule = isAwaited ? awaited?.rule : undefined
    awaited = undefined
    if (rule || call || composes) {
      awaited = { rule: rule?.toLowerCase() ?? call ?? 'composes', from: end, gap: ONLY_SPACE }
      if (rule && language === 'sass') add(readBareImport(text, end))
    } else if (urlStart) {
      add(readUrl(token, openRule, importKind))
    } else if (openRule?.startsWith('source') && string) {
      findings.configValues.push({ start: token.index, end, role: 'scan' })
    } else if (openRule && string && LESS_READS.test(openRule)) {
      add({
        kind: 'style-url',
        start: token.index + 1,
        text: string.slice(1, -1),
        syntax: 'plain path',
      })
    } else if (
      (openRule === 'plugin' || openRule === 'config') &&
      string &&
      importKind !== 'less'
    ) {
      // Tailwind loads this script.
      add({
        kind: 'module',
        start: token.index + 1,
        text: string.slice(1, -1),
        syntax: 'plain path',
      })
    } else if (openRule === 'plugin' && string) {
      // Less finds this script by its own rules, so it counts as a path and not as a request.
      const text = `./${string.slice(1, -1)}`.replace(/^\.\/(?=[.~])/, '')
      findings.joinedPaths.push({ start: token.index + 1, end: end - 1, text })
    } else if (openRule && string) {
      const value = string.slice(1, -1)
      const kind = kindOfImport(openRule, value, importKind)
      const isOptional = /\boptional\b/.test(
        text.slice(lineStartOf(text, token.index), token.index),
      )
      add({
        kind,
        start: token.index + 1,
        text: value,
        syntax: syntaxOf(openRule, text, end),
        isOptional,
      })
      if (openRule === 'import') awaited = { rule: openRule, from: end, gap: AFTER_COMMA }
    } else if (string && hasImageSets) {
      const before = text.slice(Math.max(0, token.index - MAX_IMAGE_SET_LENGTH), token.index)
      if (IN_IMAGE_SET.test(before))
        add({ kind: 'style-url', start: token.index + 1, text: string.slice(1, -1) })
    } else if (openRule) {
      // The token is a comment between the rule and its string, so keep waiting.
      awaited = { rule: openRule, from: end, gap: ONLY_SPACE }
    }
  }
  return findings
}

type Candidate = Omit<FoundRequest, 'end'>

function readBareImport(text: string, from: number): Candidate | undefined {
  BARE_IMPORT.lastIndex = from
  const [whole = '', bare] = BARE_IMPORT.exec(text) ?? []
  return bare
    ? { kind: 'sass', syntax: 'unquoted', start: from + whole.indexOf(bare), text: bare }
    : undefined
}

function readUrl(
  token: RegExpExecArray,
  openRule: string | undefined,
  importKind: RequestKind,
): Candidate | undefined {
  const { urlStart = '', quotedUrl, bareUrl = '' } = token.groups ?? {}
  const isLessVariable = importKind === 'less' && /^@[\w-]+$/.test(bareUrl)
  if (isLessVariable) return undefined
  const importedAs = importKind === 'less' ? 'less' : 'css'
  return {
    kind: openRule ? importedAs : 'style-url',
    syntax: quotedUrl ? undefined : 'unquoted',
    start: token.index + urlStart.length + (quotedUrl ? 1 : 0),
    text: quotedUrl?.slice(1, -1) ?? bareUrl,
  }
}

function syntaxOf(rule: string, text: string, stringEnd: number): RequestSyntax | undefined {
  if (rule === 'composes') return 'composes'
  NAMESPACE.lastIndex = stringEnd
  return rule === 'use' && !NAMESPACE.test(text) ? 'use' : undefined
}

function kindOfImport(rule: string, request: string, importKind: RequestKind): RequestKind {
  // Sass and Stylus leave `@import 'x.css'` to css-loader.
  const isLeftToCss = rule === 'import' && importKind !== 'less' && request.endsWith('.css')
  return rule === 'composes' || rule === 'reference' || isLeftToCss ? 'css' : importKind
}

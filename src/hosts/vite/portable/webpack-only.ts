import path from 'node:path'
import type { Graph } from '../../../project/graph/graph'
import type { Note } from '../../../project/graph/notes'
import type { Request, SourceFile } from '../../../project/graph/request'
import { isScript, isSource } from '../../../syntax/find/in-file'

export function findWebpackOnly(graph: Graph, source: SourceFile): Note[] {
  const onRequests = source.requests.flatMap(request => {
    const advice = adviceFor(request)
    return advice ? graph.noteAt(request, advice) : []
  })
  return [...onRequests, ...findInOtherText(graph, source)]
}

/** Finds webpack-only code that is not a request, since a variable completes it. */
function findInOtherText(graph: Graph, source: SourceFile): Note[] {
  const { path: file, text, requests, comments, loadsByVariable } = source
  const known = [...requests, ...comments]
  const notesOn = (pattern: RegExp, advice: string): Note[] =>
    [...text.matchAll(pattern)]
      .filter(({ index }) => !known.some(({ start, end }) => start <= index && index < end))
      .map(({ 0: found, index: start }) => graph.noteAt({ file, start }, `'${found}' ${advice}`))
  return [
    ...(isScript(file)
      ? []
      : notesOn(/(?<=['"(])~@[^'")\s]*/g, 'has a ~. For Vite, remove the ~.')),
    ...(loadsByVariable
      ? notesOn(
          /\b(require|import)\(\s*(`\$|[\w$]+\s*\))/g,
          'loads by a variable. For Vite, pick from an import.meta.glob.',
        )
      : []),
  ]
}

function adviceFor(request: Request): string | undefined {
  const { kind, syntax, context, specifier, text } = request
  if (specifier.loaders !== '') {
    const query = /\b(raw|url|file|worker)(-loader)?\b/.exec(specifier.loaders)?.[1]
    const way = query ? `'${specifier.resource}?${query.replace('file', 'url')}'` : 'a plugin'
    return `'${text}' has an inline loader. For Vite, use ${way}.`
  }
  if (context && !context.glob) return adviceForContext(request)
  if (syntax !== 'require' || kind !== 'module') return undefined
  return `'${text}' is loaded by require(). For Vite, use ${wayWithoutRequire(request)}.`
}

function wayWithoutRequire({ block, target = '', address }: Request): string {
  if (block === 'template') return 'a plain src attribute, or an import in the script'
  const isAsset = address.form !== 'bare' && !isSource(target) && !target.endsWith('.json')
  return isAsset
    ? 'import, or new URL(path, import.meta.url)'
    : 'import, or import() where it is lazy'
}

function adviceForContext(request: Request): string | undefined {
  const { context, syntax, text } = request
  if (!context?.around)
    return `'${text}' is a require.context. For Vite, use ${globFor(request, true)}, and carry over the filter and the sync or lazy mode.`
  if (syntax === 'require')
    return `'${text}' starts a computed require(). For Vite, use ${globFor(request, true)}.`
  const problem = problemOfComputed(request, context.around)
  return (
    problem &&
    `'${text}' starts a computed import that ${problem}. For Vite, use ${globFor(request, false)}.`
  )
}

/** Why Vite cannot follow a computed import. */
function problemOfComputed(
  { context, text, address, members, target }: Request,
  [opening, closing]: [string, string],
): string | undefined {
  if (context?.isJoined) return 'is not a template literal'
  if (!/\.\w+$/.test(closing)) return 'lacks an extension'
  if (address.form === 'bare') return 'points into a package'
  if (text === '.' && opening === '') return 'starts in its own folder'
  // In Vite, a variable stands for one path segment.
  const isNested = !closing.includes('/') && members.some(file => path.dirname(file) !== target)
  return isNested ? 'may point into subfolders' : undefined
}

/** The `import.meta.glob` call that matches about the same files. */
function globFor({ text, address, members, target, context }: Request, isEager: boolean): string {
  const extensions = [...new Set(members.map(file => path.extname(file).slice(1)))].sort()
  const ending = extensions.length > 1 ? `.{${extensions.join(',')}}` : `.${extensions[0] ?? '*'}`
  const depth = members.some(file => path.dirname(file) !== target) ? '**/' : ''
  const folder =
    (/node_modules/.test(target ?? '') && address.form === 'bare' ? '/node_modules/' : '') +
    text.replace(/\/$/, '')
  const pattern = `${folder}/${depth}${context?.around?.[0] ?? ''}*${ending}`
  return `import.meta.glob('${pattern}'${isEager ? ', { eager: true }' : ''})`
}

import path from 'node:path'
import type { Note } from '../graph/notes'
import type { Request, SourceFile } from '../graph/types'
import type { Survey } from '../survey'

/** What no spelling carries over to Vite, each with the way to write it there. */
export function findWebpackOnly({ graph, readers }: Survey, sources: SourceFile[]): Note[] {
  const isAppCode = ({ path: file }: SourceFile): boolean => {
    const loaders = readers.loading(file)
    if (loaders.some(({ engine }) => engine === 'bundler')) return true
    return graph.files.isUnderRoot(file) && loaders.length === 0
  }
  return sources
    .filter(isAppCode)
    .flatMap(({ requests }) => requests)
    .flatMap(request => {
      const advice = adviceFor(request)
      return advice ? graph.noteAt(request, advice) : []
    })
}

function adviceFor(request: Request): string | undefined {
  const { kind, syntax, context, spelling, text } = request
  if (spelling.loaders !== '') {
    const query = /\b(raw|url|file|worker)(-loader)?\b/.exec(spelling.loaders)?.[1]
    const way = query ? `'${spelling.resource}?${query.replace('file', 'url')}'` : 'a plugin'
    return `'${text}' has an inline loader. For Vite, use ${way}.`
  }
  if (context && !context.glob) return adviceForContext(request)
  if (syntax !== 'require' || kind !== 'module') return undefined
  return `'${text}' is loaded by require(). For Vite, use import, or for an asset new URL('${text}', import.meta.url).`
}

function adviceForContext({
  context,
  syntax,
  text,
  address,
  members,
  target = '',
}: Request): string | undefined {
  const { around, isRecursive, isJoined } = context ?? {}
  const extensions = [...new Set(members.map(file => path.extname(file).slice(1)))].sort()
  const ending =
    extensions.length > 1
      ? `.{${extensions.join(',')}}`
      : extensions.map(name => `.${name}`).join('')
  const glob = `import.meta.glob('${text.replace(/\/$/, '')}/${isRecursive ? '**/' : ''}*${ending}'`
  if (!around) return `'${text}' is a require.context. For Vite, use ${glob}, { eager: true }).`
  if (syntax === 'require')
    return `'${text}' starts a computed require(). For Vite, use ${glob}, { eager: true }).`

  const [opening, closing] = around
  const faults = [
    isJoined && 'is no template literal',
    !/\.\w+$/.test(closing) && 'lacks an extension',
    address.form === 'bare' && 'starts with no path',
    text === '.' && opening === '' && 'starts in its own folder',
    // In Vite a variable stands for one name.
    !closing.includes('/') &&
      members.some(file => path.dirname(file) !== target) &&
      'may lead into subfolders',
  ].filter(Boolean)
  return faults.length > 0
    ? `'${text}' starts a computed import that ${faults.join(' and ')}. For Vite, use ${glob}).`
    : undefined
}

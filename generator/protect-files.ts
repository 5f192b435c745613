import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { readTextFile, type FileChange } from '../src/base/text-file'
import { readJson } from '../src/syntax/json'

export interface HostGenerator {
  context: string
  invoking: boolean
  plugins: unknown[]
  files: Record<string, unknown>
  afterAnyInvokeCbs?: unknown[]
}

/**
 * Vue CLI reads the whole project and writes it back: it deletes empty files, and 4.5 also ruins
 * text that is not UTF-8. So files are removed from its list. Returns a function that plans to undo
 * its reformatting of package.json.
 */
export function protectFiles(generator: HostGenerator): () => FileChange[] {
  if (!generator.invoking) return () => []
  const runsAlone = generator.plugins.length === 1
  for (const [name, content] of Object.entries(generator.files)) {
    if (runsAlone || content === '') delete generator.files[name]
  }
  const manifestPath = path.join(generator.context, 'package.json')
  const original = readTextFile(manifestPath)
  return () => {
    const rewritten = readTextFile(manifestPath)
    return isDeepStrictEqual(readJson(rewritten.text), readJson(original.text))
      ? [{ path: manifestPath, before: rewritten.bytes, after: original.bytes }]
      : []
  }
}

/**
 * After any generator, Vue CLI runs the hooks of every other plugin. ESLint's runs `lint --fix` on
 * the whole project, and ends the process on an error that it cannot fix. Call this in a completion
 * hook: only by then is Vue CLI's list of hooks complete.
 */
export function cancelOtherHooks(generator: HostGenerator): void {
  if (generator.invoking && generator.plugins.length === 1) generator.afterAnyInvokeCbs?.splice(0)
}

import fs from 'node:fs'
import path from 'node:path'
import { recordApart } from '../../../../base/cache/record-inputs'
import { unlessThrown, UnsafeEdit } from '../../../../base/errors'
import { findInStyle } from '../../../../syntax/find/in-style'
import { parseSfc } from '../../../../syntax/sfc'
import type { Overlay } from '../../../guard/overlay'
import type { PluginReport } from '../../protocol'
import { mayReadForStyles, scansSources } from '../postcss'
import { importVite, type ResolvedConfig } from '../vite-api'
import type { ImportTracer } from './import-tracer'
import type { Pipeline } from './pipeline'

const SCANNED = /\.([cm]?[jt]sx?|vue|html|md)$/

/**
 * Compiles the styles if PostCSS has a plugin that we do not know. All that this reads concerns the
 * styles alone, since no other query follows.
 */
export async function reportOnStyles(
  projectDir: string,
  { config }: Pipeline,
  tracer: ImportTracer,
  overlay: Overlay,
  files: string[],
): Promise<PluginReport['styles']> {
  if (!mayReadForStyles(config, projectDir)) return undefined
  let read: string[] = []
  const earlierCount = tracer.failures.size
  const inputs = await recordApart(
    async () => (read = await findRead(projectDir, config, tracer, overlay, files)),
    () => true,
  )
  return { files, read, failures: [...tracer.failures.values()].slice(earlierCount), inputs }
}

/** The files that compiling these styles reads, or makes them import. */
async function findRead(
  projectDir: string,
  config: ResolvedConfig,
  tracer: ImportTracer,
  overlay: Overlay,
  files: string[],
): Promise<string[]> {
  const vite = await importVite(projectDir)
  const styles = files.flatMap(stylesIn)
  const readEarlier = new Set(overlay.read)
  const named: string[] = []
  for (const { file, name, text } of styles) {
    // A partial may not compile by itself. It is then compiled as part of another style.
    const { code } = await vite.preprocessCSS(text, name, config).catch(() => ({ code: '' }))
    for (const request of findInStyle(code, 'css', true).requests)
      named.push(...(await tracer.ofRequest(request.text, file)).files)
  }
  const isScanned = scansSources(config, projectDir)
  const read = [...overlay.read].filter(
    file => !readEarlier.has(file) && !(isScanned && SCANNED.test(file)),
  )
  return [...read, ...named]
}

/** The styles of a file. Vite takes the language of each from its `name`. */
function stylesIn(file: string): { file: string; name: string; text: string }[] {
  const text = fs.readFileSync(file, 'utf8')
  if (path.extname(file) !== '.vue') return [{ file, name: file, text }]
  const blocks = unlessThrown(UnsafeEdit, () => parseSfc(text).styles) ?? []
  return blocks.map(({ content, lang = 'css' }) => ({
    file,
    name: `${file}.${lang}`,
    text: content,
  }))
}

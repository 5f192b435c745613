import path from 'node:path'
import type { AliasTable } from '../aliases/alias'
import { runGit } from '../base/git'
import { hashOf } from '../base/hash'
import { relativePath } from '../base/paths'
import { readTextFile, type FileChange, type TextFile } from '../base/text-file'
import { eolOf, withEol } from '../syntax/layout'
import { GENERATED_FILE, readDeclarations } from './generated-file'

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'

export interface MapPlan {
  changes: FileChange[]
  /**
   * Whether the map on disk is valid but belongs to other declarations, so that a click may open
   * the wrong component.
   */
  misleads: boolean
}

/**
 * Plans the source map that takes a click on an alias from its declaration to the component. It
 * maps by position, so it must never be used with another text. It is therefore one line with a
 * hash of that text: if two branches change the declarations, their merge leaves two lines. That is
 * not JSON, so TypeScript ignores the map.
 */
export function planSourceMap(
  table: AliasTable,
  generated: TextFile,
  text: string,
  files: Map<string, string>,
): MapPlan {
  const map = readTextFile(`${generated.path}.map`)
  const wanted = printMap(path.dirname(generated.path), text, files)
  const isSound = map.exists && map.text.trim().split('\n').length === 1
  const misleads = isSound && !map.text.includes(textHashOf(generated.text))
  if (map.exists && !map.text.includes('"x_autoAliasText"')) return { changes: [], misleads: false }
  if (files.size > 0 && map.text.trim() === wanted) return { changes: [], misleads: false }
  const isWanted =
    files.size > 0 && travelsWith(table.settings.projectDir, generated.path, map.path)
  if (isWanted) return { changes: map.changeTo(wanted + eolOf(text)), misleads }
  return { changes: map.exists ? [{ path: map.path, before: map.bytes }] : [], misleads }
}

/** If git ignores only the map, a pull would change the declarations and leave the map stale. */
function travelsWith(projectDir: string, generated: string, map: string): boolean {
  const isIgnored = (file: string): boolean =>
    runGit(projectDir, ['check-ignore', '--quiet', '--', relativePath(projectDir, file)]) !==
    undefined
  return !isIgnored(map) || isIgnored(generated)
}

function printMap(folder: string, text: string, files: Map<string, string>): string {
  const sources: string[] = []
  const lines = text.split(/\r?\n/).map(line => {
    const file = files.get(readDeclarations(line)[0]?.name ?? '')
    if (!file) return ''
    sources.push(relativePath(folder, file))
    // TypeScript takes the next mapping from a position on, so one at the end serves the line. It
    // leads to the start of the next source.
    return `${encode(line.length)}${sources.length === 1 ? 'A' : 'C'}AA`
  })
  return JSON.stringify({
    version: 3,
    x_autoAliasText: textHashOf(text),
    file: GENERATED_FILE,
    sources,
    names: [],
    mappings: lines.join(';'),
  })
}

function textHashOf(text: string): string {
  return hashOf(withEol(text, '\n'))
}

/** Encodes a non-negative number as Base64 VLQ: five bits a digit, after a bit for the sign. */
function encode(value: number): string {
  let digits = ''
  for (let rest = value * 2; digits === '' || rest > 0; rest >>= 5) {
    digits += BASE64[(rest & 31) | (rest > 31 ? 32 : 0)]
  }
  return digits
}

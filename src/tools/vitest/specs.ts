import type { Disk } from '../../base/disk'
import { unlessThrown, UnsafeEdit } from '../../base/errors'
import { loadPicomatch } from '../../base/globs'
import { relativePath } from '../../base/paths'
import { findViteConfig } from '../../hosts/vite/config-file'
import { readSetting } from '../../syntax/config-file'

const USUAL_SPECS = ['**/*.{test,spec}.?(c|m)[jt]s?(x)']

/** Whether Vitest runs a file, by the `include` of its config where that is written out. */
export function createVitestMatcher(projectDir: string): (file: string, disk?: Disk) => boolean {
  const picomatch = loadPicomatch()
  const config = findViteConfig(projectDir, 'vitest') ?? findViteConfig(projectDir, 'vite')
  const globs = (config && includedBy(projectDir, config)) || USUAL_SPECS
  const isMatch = picomatch(globs)
  return (file, disk) => {
    const name = relativePath(projectDir, file)
    if (!disk || disk.redirects.isEmpty) return isMatch(name)
    return picomatch.isMatch(
      name,
      globs.map(glob => disk.redirects.fromFolder(projectDir, glob)),
    )
  }
}

function includedBy(projectDir: string, config: string): string[] | undefined {
  const setting = unlessThrown(UnsafeEdit, () =>
    readSetting({ projectDir, path: config, baseKeys: [] }, ['test', 'include']),
  )
  if (!setting?.isLiteral) return undefined
  return [...setting.source.matchAll(/['"`](?:\.\/)?([^'"`]+)['"`]/g)].flatMap(
    match => match[1] ?? [],
  )
}

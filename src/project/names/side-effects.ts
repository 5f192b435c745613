import path from 'node:path'
import { findProjectDir, readManifest } from '../../base/manifest'
import { isDeclaredPure } from '../../base/side-effects'
import { isAsset } from '../../syntax/file-kinds'
import { extensionOf, isStyle } from '../../syntax/find/in-file'
import { GLOBAL_STYLE_RULE, hasSideEffects } from '../../syntax/names/side-effects'
import type { Graph } from '../graph/graph'

/**
 * Importing such a file only gives a URL or data. An SVG is left out, since a loader may add it to
 * a sprite.
 */
const isInert = (file: string): boolean =>
  (isAsset(file) && !/\.svg$/i.test(file)) || /\.(json5|pdf|txt)$/i.test(file)

/** Vue's own packages have no side effects, though not all of their versions declare that. */
const OF_VUE = /^(vue(x|-router|-(class-component|property-decorator))?|pinia|@vue\/.*)$/

/**
 * Whether loading a file may have side effects, of its own or through the styles that it imports.
 */
export function mayHaveSideEffects(graph: Graph, file: string): boolean {
  const source = graph.sources.get(file)
  if (graph.files.isDependency(file))
    return isStyle(file) || !(isInert(file) || isPureByPackage(file))
  if (!source?.module) return !isInert(file)
  if (source.declaresGlobals || hasSideEffects(source.text, extensionOf(file))) return true
  const parts = graph.reach([file], ({ kind }) => kind !== 'module' && kind !== 'attribute')
  return [...parts].some(part => isStyle(part) && GLOBAL_STYLE_RULE.test(graph.textOf(part)))
}

function isPureByPackage(file: string): boolean {
  const dir = findProjectDir(path.dirname(file))
  const manifest = readManifest(dir)
  return OF_VUE.test(String(manifest.name)) || isDeclaredPure({ dir, manifest }, file)
}

import path from 'node:path'
import { findProjectDir, readManifest } from '../../base/manifest'
import { isSaidToBePure } from '../../base/side-effects'
import { extensionOf, isStyle } from '../../syntax/find/in-file'
import { actsOnLoad, REACHES_THE_PAGE } from '../../syntax/names/on-load'
import type { Graph } from '../graph/graph'

/** An import of one of these only gives a URL or data. An SVG may go into a sprite. */
const INERT =
  /\.(json5?|png|jpe?g|gif|webp|avif|ico|bmp|woff2?|[ot]tf|eot|mp[34]|wav|ogg|webm|pdf|txt)$/i

/** These only define things, and not all of their versions say so. */
const OF_VUE = /^(vue(x|-router|-(class-component|property-decorator))?|pinia|@vue\/.*)$/

/** Whether a file may do something by being loaded: by itself, or by the styles that it takes in. */
export function mayAct(graph: Graph, file: string): boolean {
  const source = graph.sources.get(file)
  if (graph.files.isDependency(file))
    return isStyle(file) || !(INERT.test(file) || isPureByPackage(file))
  if (!source?.module) return !INERT.test(file)
  if (source.declaresGlobals || actsOnLoad(source.text, extensionOf(file))) return true
  const parts = graph.reach([file], ({ kind }) => kind !== 'module' && kind !== 'attribute')
  return [...parts].some(part => isStyle(part) && REACHES_THE_PAGE.test(graph.textOf(part)))
}

function isPureByPackage(file: string): boolean {
  const dir = findProjectDir(path.dirname(file))
  const manifest = readManifest(dir)
  return OF_VUE.test(String(manifest.name)) || isSaidToBePure({ dir, manifest }, file)
}

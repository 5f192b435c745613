import fs from 'node:fs'
import path from 'node:path'
import type { MoveView } from '../view'
import type { Hazard } from './types'

export function brokenLinks({ graph, placeAfter }: MoveView): Hazard[] {
  return graph.files.links.flatMap(link => {
    const content = fs.readlinkSync(graph.table.disk.contentOf(link))
    const target = path.resolve(path.dirname(link), content)
    if (path.resolve(path.dirname(placeAfter(link)), content) === placeAfter(target)) return []
    return {
      cause: `the link ${graph.nameOf(link)} would no longer lead to its file`,
      outcome: `Point the link ${graph.nameOf(placeAfter(link))} at ${graph.nameOf(placeAfter(target))}.`,
    }
  })
}

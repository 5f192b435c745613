import { parentPort, workerData } from 'node:worker_threads'
import { unlessThrown, UnsafeEdit } from '../../base/errors'
import { readTextFile } from '../../base/text-file'
import { extensionOf } from '../../syntax/find/in-file'
import { assetAttributesOf } from '../../syntax/find/in-template'
import { parseSource } from './parse-source'
import type { Batch, ParsedSource, ParseJob } from './thread'

// The worker script of a ParsingThread.

const BATCH_SIZE = 25

const { projectDir, files } = workerData as ParseJob
const assets = assetAttributesOf(projectDir)

/**
 * Undefined for a file that does not parse. The main thread then parses it again and reports the
 * error.
 */
function parse(file: string): ParsedSource | undefined {
  return unlessThrown(UnsafeEdit, () =>
    parseSource(readTextFile(file).text, extensionOf(file), assets),
  )
}

for (let start = 0; start < files.length; start += BATCH_SIZE) {
  const batch: Batch = files.slice(start, start + BATCH_SIZE).map(file => [file, parse(file)])
  parentPort?.postMessage(batch)
}

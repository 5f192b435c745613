// A thread of its own. It parses the sources of a folder from the last to the first, since the
// command starts with the first.
import { workerData } from 'node:worker_threads'
import { extensionOf, readSource } from './in-file'
import type { ParsedFile, ParseJob } from './parsed-ahead'

const { files, assets, port } = workerData as ParseJob

for (const file of [...files].reverse()) {
  const parsed: ParsedFile = [file, readSource(file, extensionOf(file), assets)]
  port.postMessage(parsed)
}

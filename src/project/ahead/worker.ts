import { parentPort, workerData } from 'node:worker_threads'
import { extensionOf, readSource } from '../../syntax/find/in-file'
import { assetAttributesOf } from '../../syntax/find/in-template'
import type { Batch, Job } from './thread'

// The program of a ParsingThread.

const BATCH_SIZE = 25

const { projectDir, files } = workerData as Job
const assets = assetAttributesOf(projectDir)

for (let start = 0; start < files.length; start += BATCH_SIZE) {
  const batch: Batch = files.slice(start, start + BATCH_SIZE).map(file => {
    const read = readSource(file, extensionOf(file), assets)
    return [file, read.fault ? undefined : read]
  })
  parentPort?.postMessage(batch)
}

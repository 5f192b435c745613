import os from 'node:os'
import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads'
import type { MessagePort } from 'node:worker_threads'
import { compareText, entriesOf } from '../../base/paths'
import { assetAttributesOf } from './asset-attributes'
import { isSource } from './in-file'
import type { ReadFile } from './in-file'
import type { AssetAttributes } from './in-template'

/** For fewer, a thread costs more than it saves. */
const FEWEST_FILES = 300
/** That of the main thread, so that the same files are too deep to parse. */
const STACK_MB = 1

export interface ParseJob {
  files: string[]
  assets: AssetAttributes
  port: MessagePort
}

export type ParsedFile = [file: string, found: ReadFile]

/**
 * Parses sources on another core, while the config loads and imports are looked up. It only saves
 * time: nothing waits for it, and a result counts only for the very text that the command reads.
 */
export class ParsedAhead {
  private readonly results = new Map<string, ReadFile>()
  private readonly thread: { worker: Worker; inbox: MessagePort } | undefined

  constructor(
    private readonly rootDir: string,
    private readonly assets: AssetAttributes,
  ) {
    const files = os.cpus().length > 1 ? sourcesUnder(rootDir).sort(compareText) : []
    if (files.length < FEWEST_FILES) return
    const { port1: inbox, port2: port } = new MessageChannel()
    const job: ParseJob = { files, assets, port }
    const worker = new Worker(path.join(__dirname, 'parse-worker.js'), {
      workerData: job,
      transferList: [port],
      resourceLimits: { stackSizeMb: STACK_MB },
    })
    // Whatever it fails to parse, the command parses itself, and reports.
    worker.on('error', () => undefined).unref()
    this.thread = { worker, inbox }
  }

  /** For a start before the config is loaded. */
  static forUsualConfig(projectDir: string): ParsedAhead {
    return new ParsedAhead(path.join(projectDir, 'src'), assetAttributesOf(projectDir, {}))
  }

  /** This one, or a new one where it started on a wrong guess. */
  correctedTo(rootDir: string, assets: AssetAttributes): ParsedAhead {
    if (rootDir === this.rootDir && isDeepStrictEqual(assets, this.assets)) return this
    this.stop()
    return new ParsedAhead(rootDir, assets)
  }

  get isRunning(): boolean {
    return this.thread !== undefined
  }

  /** Undefined for a file that the thread has not come to. */
  take(file: string): ReadFile | undefined {
    while (this.thread && !this.results.has(file)) {
      const received = receiveMessageOnPort(this.thread.inbox)
      if (!received) break
      this.results.set(...(received.message as ParsedFile))
    }
    return this.results.get(file)
  }

  stop(): void {
    this.thread?.inbox.close()
    void this.thread?.worker.terminate()
  }
}

function sourcesUnder(folder: string): string[] {
  return entriesOf(folder).flatMap(entry => {
    const place = folder + path.sep + entry.name
    if (entry.isFile()) return isSource(place) ? [place] : []
    const isPassedOver = entry.name === 'node_modules' || entry.name.startsWith('.')
    return entry.isDirectory() && !isPassedOver ? sourcesUnder(place) : []
  })
}

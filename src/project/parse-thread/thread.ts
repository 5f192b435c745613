import os from 'node:os'
import path from 'node:path'
import { Worker } from 'node:worker_threads'
import { unrecordedThreads } from '../../base/cache/unrecorded'
import { compareText, entriesOf } from '../../base/paths'
import { GENERATED_FILE } from '../../editor-files/generated-file'
import type { Findings } from '../../syntax/find/request'
import type { SourceCache } from '../source-cache'

// This module loads no parser, so that the worker thread can start early.

/** With fewer files, parsing takes less time than starting a thread. */
const MIN_FILES = 400
/** The real root is not known before the config has loaded. */
const USUAL_ROOT = 'src'
const SOURCE = /\.(vue|[jt]sx?)$/

export interface ParseJob {
  projectDir: string
  files: string[]
}

export interface ParsedSource {
  text: string
  findings: Findings
  /** In milliseconds. */
  duration: number
}

/** A file that does not parse has no result. */
export type Batch = [file: string, parsed: ParsedSource | undefined][]

/** Parses sources in a second thread, while the main one loads the config and the bundler. */
export class ParsingThread {
  private readonly results = new Map<string, Promise<ParsedSource | undefined>>()
  private readonly worker: Worker

  constructor(job: ParseJob) {
    const waiting = new Map<string, (parsed: ParsedSource | undefined) => void>()
    for (const file of job.files)
      this.results.set(file, new Promise(resolve => waiting.set(file, resolve)))
    this.worker = new Worker(path.join(__dirname, 'parse-worker.js'), {
      workerData: job,
      resourceLimits: {
        // The main thread's stack size, so that a file that is nested too deeply fails in both
        // threads.
        stackSizeMb: 1,
        // Under `ulimit -v`, reserving V8's usual range would abort the process.
        codeRangeSizeMb: 32,
      },
      // What Node preloads runs here again, and must not print twice.
      stdout: true,
      stderr: true,
    })
    unrecordedThreads.add(this.worker)
    this.worker.on('message', (batch: Batch) => {
      for (const [file, parsed] of batch) waiting.get(file)?.(parsed)
    })
    // If the worker fails, the main thread parses the rest and reports any error itself.
    this.worker.on('error', () => undefined)
    this.worker.on('exit', () => waiting.forEach(resolve => resolve(undefined)))
    // The worker must not keep alive a command that ends before it needs a result.
    this.worker.unref()
  }

  has(file: string): boolean {
    return this.results.has(file)
  }

  /** Each result can be taken only once. */
  async resultFor(file: string): Promise<ParsedSource | undefined> {
    this.worker.ref()
    const parsed = await this.results.get(file)
    this.worker.unref()
    this.results.delete(file)
    return parsed
  }

  stop(): void {
    void this.worker.terminate()
  }
}

export function startParsing(
  projectDir: string,
  sourceCache: SourceCache,
): ParsingThread | undefined {
  // Node 14 and 16 cannot tell how many cores the process may use.
  if ((os.availableParallelism?.() ?? os.cpus().length) === 1) return undefined
  const files = listSources(path.join(projectDir, USUAL_ROOT)).filter(
    file => !sourceCache.knows(file),
  )
  if (files.length < MIN_FILES) return undefined
  try {
    // The graph reads the files in sorted order.
    return new ParsingThread({ projectDir, files: files.sort(compareText) })
  } catch {
    // Node's permissions may allow no thread.
    return undefined
  }
}

function listSources(folder: string): string[] {
  return entriesOf(folder).flatMap(entry => {
    const { name } = entry
    const fsPath = folder + path.sep + name
    if (entry.isDirectory()) return name === 'node_modules' ? [] : listSources(fsPath)
    return entry.isFile() && SOURCE.test(name) && name !== GENERATED_FILE ? fsPath : []
  })
}

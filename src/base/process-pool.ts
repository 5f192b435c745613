/** What the child processes that load a config may take together. */
const MEMORY_BYTES = 1_200_000_000
const [MIN_SIZE, MAX_SIZE] = [2, 6]

/** A process that waits for another question, and that can be ended to make room. */
export interface IdleProcess {
  folder: string
  release(): void
}

/** Limits how many processes with a loaded config are alive, by the memory that they take. */
export class ProcessPool {
  private readonly idle = new Set<IdleProcess>()
  private readonly queue: (() => void)[] = []
  private aliveCount = 0
  /** Set from the release of a process until some process has ended. */
  private isMakingRoom = false
  /** The most memory that one process has taken. Zero until one has answered. */
  private largestBytes = 0

  /** Runs a process for the package in `folder`, once there is room for it. */
  async run<Result>(folder: string, start: () => Promise<Result>): Promise<Result> {
    while (this.aliveCount >= this.size()) {
      this.makeRoom(folder)
      await new Promise<void>(wake => this.queue.push(wake))
    }
    this.aliveCount++
    try {
      return await start()
    } finally {
      this.aliveCount--
      this.isMakingRoom = false
      this.wakeAll()
    }
  }

  /** Notes that a process of this size has become idle. */
  addIdle(process: IdleProcess, bytes: number): void {
    this.idle.add(process)
    this.largestBytes = Math.max(this.largestBytes, bytes)
    this.wakeAll()
  }

  /** Claims an idle process. False if it has been released or claimed already. */
  removeIdle(process: IdleProcess): boolean {
    return this.idle.delete(process)
  }

  releaseAll(): void {
    for (const process of this.idle) process.release()
  }

  private size(): number {
    const fitting = this.largestBytes ? Math.floor(MEMORY_BYTES / this.largestBytes) : MIN_SIZE + 1
    return Math.max(MIN_SIZE, Math.min(MAX_SIZE, fitting))
  }

  /** The package that asks is being read now, so its own idle processes will be needed first. */
  private makeRoom(folder: string): void {
    if (this.isMakingRoom) return
    const idle = [...this.idle].reverse()
    const isStuck = idle.length >= this.aliveCount
    const victim = idle.find(other => other.folder !== folder) ?? (isStuck ? idle[0] : undefined)
    this.isMakingRoom = victim !== undefined
    victim?.release()
  }

  private wakeAll(): void {
    for (const wake of this.queue.splice(0)) wake()
  }
}

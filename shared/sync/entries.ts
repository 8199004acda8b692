import { randomUUID } from 'node:crypto'
import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

export interface Entry {
  lsn: bigint
  position: number
  json: string
}

const PAGE_ENTRIES: number = 32

/** A list that only grows. Its end, which live readers want, is in memory, and the rest in a file. */
export class Entries {
  readonly #recent: Entry[] = []
  /** Where each page starts in the file, and then where the last one ends. */
  readonly #starts: number[] = [0]
  #lastRead: { page: number; entries: Entry[] } | undefined
  #file: number | undefined
  #canWrite = true

  /** How many entries, from the front, are in the file. */
  get filed(): number {
    return (this.#starts.length - 1) * PAGE_ENTRIES
  }

  get length(): number {
    return this.filed + this.#recent.length
  }

  push(entry: Entry): void {
    this.#recent.push(entry)
    if (!this.#canWrite || this.#recent.length < 2 * PAGE_ENTRIES) return
    try {
      this.#writePage()
    } catch {
      // With no room on disk, the rest stays in memory.
      this.#canWrite = false
    }
  }

  at(index: number): Entry | undefined {
    if (index < 0 || index >= this.filed) return this.#recent[index - this.filed]
    const page = Math.floor(index / PAGE_ENTRIES)
    if (this.#lastRead?.page !== page) this.#lastRead = { page, entries: this.#readPage(page) }
    return this.#lastRead.entries[index % PAGE_ENTRIES]
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file)
    this.#file = undefined
    this.#canWrite = false
  }

  #writePage(): void {
    if (this.#file === undefined) {
      const path = join(tmpdir(), `write-patterns-log-${randomUUID()}`)
      this.#file = openSync(path, 'wx+', 0o600)
      // With no name, it is gone as soon as it is closed, however the process ends.
      unlinkSync(path)
    }
    const page = this.#recent.slice(0, PAGE_ENTRIES)
    const bytes = Buffer.from(page.map((e) => `${e.lsn}\t${e.position}\t${e.json}`).join('\n'))
    const start = this.#starts.at(-1) ?? 0
    if (writeSync(this.#file, bytes, 0, bytes.length, start) < bytes.length) {
      throw new Error('The disk is full')
    }
    this.#starts.push(start + bytes.length)
    this.#recent.splice(0, PAGE_ENTRIES)
  }

  #readPage(page: number): Entry[] {
    if (this.#file === undefined) throw new Error('The log is closed')
    const [start = 0, end = 0] = this.#starts.slice(page, page + 2)
    const bytes = Buffer.alloc(end - start)
    readSync(this.#file, bytes, 0, bytes.length, start)

    // JSON holds no bare tab or newline.
    return `${bytes}`.split('\n').map((line) => {
      const [lsn = '', position, json = ''] = line.split('\t')
      return { lsn: BigInt(lsn), position: Number(position), json }
    })
  }
}

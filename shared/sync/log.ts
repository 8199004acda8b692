import { Entries, type Entry } from './entries.ts'

export interface Chunk {
  /** Each in JSON. */
  messages: string[]
  offset: string
  /** Set when the chunk reaches the end of the log: the last LSN in it. */
  end?: bigint
}

type Offset = Pick<Entry, 'lsn' | 'position'>

const BEFORE_CHANGES: Offset = { lsn: 0n, position: Number.POSITIVE_INFINITY }

/** One shape's messages: its snapshot in chunks, then every change since. */
export class Log {
  snapshotBytes = 0
  changeBytes = 0
  readonly #snapshot: string[] = []
  readonly #changes = new Entries()
  readonly #chunkBytes: number

  constructor(chunkBytes: number) {
    this.#chunkBytes = chunkBytes
  }

  setSnapshot(messages: string[]): void {
    for (let start = 0; start < messages.length; ) {
      const chunk = this.#take(start, (index) => messages[index])
      // One string takes much less memory than many. JSON holds no line break of its own.
      const json = chunk.join('\n')
      this.#snapshot.push(json)
      this.snapshotBytes += Buffer.byteLength(json)
      start += chunk.length
    }
  }

  append(entry: Entry): void {
    this.#changes.push(entry)
    this.changeBytes += Buffer.byteLength(entry.json)
  }

  /** What follows `offset`, or undefined when the log has not reached it. */
  read(offset: string): Chunk | undefined {
    const last = this.#changes.at(this.#changes.length - 1) ?? BEFORE_CHANGES
    const from = offset === 'now' ? last : parseOffset(offset)
    const snapshot = from.lsn === 0n ? this.#snapshot[from.position + 1] : undefined
    if (snapshot) return { messages: snapshot.split('\n'), offset: `0_${from.position + 1}` }
    if (isAfter(from, last) && (from.lsn > last.lsn || Number.isFinite(from.position)))
      return undefined

    const start = this.#indexAfter(from)
    const messages = this.#take(start, (index) => this.#changes.at(index)?.json)
    const reached = this.#changes.at(start + messages.length - 1) ?? BEFORE_CHANGES
    const end = reached === last ? last.lsn : undefined
    return { messages, offset: formatOffset(reached), end }
  }

  close(): void {
    this.#changes.close()
  }

  /** A chunk closes after the message that fills it. */
  #take(start: number, messageAt: (index: number) => string | undefined): string[] {
    const messages: string[] = []
    let bytes = 0
    do {
      const message = messageAt(start + messages.length)
      if (message === undefined) break
      messages.push(message)
      bytes += Buffer.byteLength(message)
    } while (bytes < this.#chunkBytes)
    return messages
  }

  #indexAfter(offset: Offset): number {
    const { filed, length } = this.#changes
    const firstInMemory = this.#changes.at(filed)
    const isRecent = firstInMemory && !isAfter(firstInMemory, offset)
    let [low, high] = isRecent ? [filed, length] : [0, filed]
    while (low < high) {
      const middle = (low + high) >> 1
      if (isAfter(this.#changes.at(middle) as Entry, offset)) high = middle
      else low = middle + 1
    }
    return low
  }
}

function isAfter(a: Offset, b: Offset): boolean {
  return a.lsn === b.lsn ? a.position > b.position : a.lsn > b.lsn
}

function parseOffset(text: string): Offset {
  if (text === '-1') return { lsn: 0n, position: -1 }
  const [lsn = '', position] = text.split('_')
  return {
    lsn: BigInt(lsn),
    position: position === 'inf' ? Number.POSITIVE_INFINITY : Number(position),
  }
}

function formatOffset({ lsn, position }: Offset): string {
  return `${lsn}_${Number.isFinite(position) ? position : 'inf'}`
}

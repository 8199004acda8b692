import { Entries, type Entry } from './entries.ts'

export interface Chunk {
  /** Each in JSON. They are read as they are sent, so that a slow reader holds little. */
  messages: Iterable<string>
  isEmpty: boolean
  offset: string
  /** Set when the chunk reaches the end of the log: the last LSN in it. */
  end?: bigint
}

type Offset = Pick<Entry, 'lsn' | 'position'>

const BEFORE_CHANGES: Offset = { lsn: 0n, position: Number.POSITIVE_INFINITY }
const PAGE_MESSAGES: number = 100

/** One shape's messages: its snapshot in chunks, then every change since. */
export class Log {
  snapshotBytes = 0
  changeBytes = 0
  /** Each chunk in pages, since one string takes much less memory than many. */
  readonly #snapshot: string[][] = []
  readonly #changes = new Entries()
  /** How many changes lie before the end of each closed chunk. */
  readonly #chunkEnds: number[] = []
  readonly #chunkBytes: number
  #openBytes = 0
  #committed = 0

  constructor(chunkBytes: number) {
    this.#chunkBytes = chunkBytes
  }

  setSnapshot(messages: string[]): void {
    let [start, bytes] = [0, 0]
    for (const [index, message] of messages.entries()) {
      bytes += Buffer.byteLength(message)
      if (bytes < this.#chunkBytes && index < messages.length - 1) continue
      this.#snapshot.push(toPages(messages.slice(start, index + 1)))
      this.snapshotBytes += bytes
      start = index + 1
      bytes = 0
    }
  }

  /** A chunk closes after the message that fills it, even in mid-transaction. */
  append(entry: Entry): void {
    const bytes = Buffer.byteLength(entry.json)
    this.#changes.push(entry)
    this.changeBytes += bytes
    this.#openBytes += bytes
    if (this.#openBytes < this.#chunkBytes) return
    this.#chunkEnds.push(this.#changes.length)
    this.#openBytes = 0
  }

  /** Whether a chunk has closed on changes that are not yet committed. */
  get showsUncommitted(): boolean {
    return (this.#chunkEnds.at(-1) ?? 0) > this.#committed
  }

  commit(): void {
    this.#committed = this.#changes.length
  }

  /**
   * What follows `offset`, or undefined when the log has not reached it. It stops at the end of the
   * chunk that follows `within`. As in Electric, a closed chunk counts whole, committed or not.
   */
  read(offset: string, within: string = offset): Chunk | undefined {
    const last = this.#changes.at(this.#committed - 1) ?? BEFORE_CHANGES
    const from = offset === 'now' ? last : parseOffset(offset)
    const pages = from.lsn === 0n ? this.#snapshot[from.position + 1] : undefined
    if (pages) {
      return { messages: fromPages(pages), isEmpty: false, offset: `0_${from.position + 1}` }
    }
    if (isAfter(from, last) && (from.lsn > last.lsn || Number.isFinite(from.position)))
      return undefined

    const start = this.#indexAfter(from)
    const first = within === offset ? start : this.#indexAfter(parseOffset(within))
    const closed = offset === 'now' ? undefined : this.#chunkEnds.find((end) => end > first)
    const stop = closed ?? this.#committed
    const reached = this.#changes.at(stop - 1) ?? BEFORE_CHANGES
    const isEmpty = start >= Math.min(stop, this.#committed)
    return {
      messages: isEmpty ? [] : this.#between(start, stop),
      isEmpty,
      offset: formatOffset(reached),
      end: stop >= this.#committed ? reached.lsn : undefined,
    }
  }

  close(): void {
    this.#changes.close()
  }

  *#between(start: number, stop: number): Iterable<string> {
    for (let index = start; index < stop; index++) yield (this.#changes.at(index) as Entry).json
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

/** JSON holds no line break of its own. */
function toPages(messages: string[]): string[] {
  return Array.from({ length: Math.ceil(messages.length / PAGE_MESSAGES) }, (_, page) =>
    messages.slice(page * PAGE_MESSAGES, (page + 1) * PAGE_MESSAGES).join('\n'),
  )
}

function* fromPages(pages: string[]): Iterable<string> {
  for (const page of pages) yield* page.split('\n')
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

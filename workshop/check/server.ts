import type { Answer, Write } from '../kit/kit.ts'

/** The API's rules for todos, and its receipts. */
export class Server {
  readonly rows = new Set<string>()
  readonly receipts = new Map<string, { writeId: string; answer: Answer }>()
  lastTxid = 0

  receive(write: Write, key: string | undefined): Answer {
    if (key === undefined) return this.#apply(write)
    const receipt = this.receipts.get(key) ?? { writeId: write.id, answer: this.#apply(write) }
    this.receipts.set(key, receipt)
    return receipt.answer
  }

  #apply({ operation, value }: Write): Answer {
    if (JSON.stringify(value).includes('#reject')) return { error: 'That title is not allowed.' }
    if (operation === 'update' && !this.rows.has(value.id)) return { error: 'It no longer exists.' }
    if (operation === 'delete' && !this.rows.delete(value.id)) return { txid: null }
    if (operation === 'insert') this.rows.add(value.id)
    return { txid: ++this.lastTxid }
  }
}

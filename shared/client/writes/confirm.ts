import type { TableWrite, Transaction, Transactions } from '@write-patterns/model'
import { temporaryKeysOf, toWire } from '@write-patterns/model'
import * as z from 'zod'
import { type Definitions, revive } from '../named.ts'
import { attempt } from '../state/attempt.ts'
import { sleep } from '../state/waiting.ts'
import type { RowReader } from '../table.ts'

export interface Witness {
  /** Resolves once every table has caught up in a read that began after the call. */
  catchUp(): Promise<unknown>
  /** Asks about the synced rows. It is false if the question throws, or needs rows that have not loaded. */
  holds(question: (rows: RowReader) => unknown): unknown
  vouch(id: string): unknown
}

/** Sync hears of a commit a little after the endpoint does, so a read that is made at once can miss it. */
const LAG_MS: number = 1000
const ANY_ROW: z.ZodObject = z.looseObject({})

/** An endpoint may give no txid, or one that never comes. Call the result with the named writes that are accepted and not synced. */
export function createConfirmer(known: Definitions, by: Witness): (all: Transactions) => void {
  let waiting = new Set<string>()

  async function isIn(named: Transaction, all: Transactions, isNew: boolean): Promise<unknown> {
    if (named.status !== 'accepted') return false
    const { id, txid, result, field } = named
    const { definition, args } = attempt(() => revive(known, named)) ?? {}
    // Later typing is evidence too, since it is stored after this text, and over it.
    const proofs = field ? all.slice(all.indexOf(named)).filter((t) => t.field === field) : [named]
    const question = (rows: RowReader): unknown =>
      definition?.until
        ? definition.until({ args, result }, rows)
        : proofs.some(({ writes }) => writes.every((each) => shows(rows, each, txid)))
    // Typed text never leaves on a guess: the input would go back, and the next key would lose it.
    if (txid === null && (definition?.until || field)) return by.holds(question)
    if (!isNew) return false

    const holdsAfterRead = (): Promise<unknown> => by.catchUp().then(() => by.holds(question))
    if (txid === null && named.writes.length > 0 && (await holdsAfterRead())) return true
    await sleep(LAG_MS)
    return waiting.has(id) && ((await holdsAfterRead()) || txid === null)
  }

  return (accepted) => {
    const before = waiting
    waiting = new Set(accepted.map(({ id }) => id))
    for (const each of accepted)
      isIn(each, accepted, !before.has(each.id))
        .then((yes) => yes && by.vouch(each.id))
        .catch(() => {})
  }
}

function shows(rows: RowReader, write: TableWrite, txid: number | null): boolean {
  const { table, key, operation, value } = write
  const row = rows.get({ name: table, key, schema: ANY_ROW }, value)
  if (operation === 'delete') return !row
  // Only a txid says which of the server's rows stands for one with a temporary key.
  if (!row) return txid === null && temporaryKeysOf(write).length > 0
  const real = Object.keys(value).map((column) => toWire(row[column]))
  return JSON.stringify(real) === JSON.stringify(Object.values(value))
}

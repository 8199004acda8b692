import { isTemporary } from '@write-patterns/model/keys'
import type { TableWrite, Transaction } from '@write-patterns/model/transaction'
import { toWire } from '@write-patterns/model/values'
import * as z from 'zod'
import { type Definitions, revive } from '../named.ts'
import { attempt } from '../state/attempt.ts'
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
export function createConfirmer(
  known: Definitions,
  { catchUp, holds, vouch }: Witness,
): (accepted: Transaction[]) => void {
  let waiting = new Set<string>()

  async function isIn(named: Transaction, isNew: boolean): Promise<unknown> {
    if (named.status !== 'accepted') return false
    const { id, txid, result, writes } = named
    const { definition, args } = attempt(() => revive(known, named)) ?? {}
    if (definition?.until) return holds((rows) => definition.until?.({ args, result }, rows))
    if (!isNew) return false

    const isAsPredicted = (): Promise<unknown> =>
      catchUp().then(() => holds((rows) => writes.every((write) => isShownBy(rows, write, txid))))
    if (txid === null && writes.length > 0 && (await isAsPredicted())) return true
    await new Promise((resume) => setTimeout(resume, LAG_MS))
    return waiting.has(id) && ((await isAsPredicted()) || txid === null)
  }

  return (accepted) => {
    const before = waiting
    waiting = new Set(accepted.map(({ id }) => id))
    for (const each of accepted)
      isIn(each, !before.has(each.id))
        .then((yes) => yes && vouch(each.id))
        .catch(() => {})
  }
}

function isShownBy(
  rows: RowReader,
  { table, key, operation, value }: TableWrite,
  txid: number | null,
): boolean {
  const row = rows.get({ name: table, key, schema: ANY_ROW }, value)
  if (operation === 'delete') return !row
  // Only a txid says which of the server's rows stands for one with a temporary key.
  if (!row) return txid === null && Object.values(value).some(isTemporary)
  return Object.entries(value).every(
    ([column, predicted]) =>
      JSON.stringify(toWire(row[column], () => {})) === JSON.stringify(predicted),
  )
}

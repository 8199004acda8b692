import { type Notice, noticesOf, type Transaction } from '@write-patterns/client'
import type { Kanban } from './kanban.ts'
import { boardsTable, cardsTable } from './tables.ts'

export interface BoardNotices {
  /** By the id of a board that has gone, the notices of the cards that were meant for it. */
  stranded: Map<string, Notice[]>
  others: Notice[]
}

export function boardNoticesOf(kanban: Kanban): BoardNotices {
  const { writes } = kanban
  const sorted: BoardNotices = { stranded: new Map(), others: [] }
  for (const notice of noticesOf({ ...writes, rejected: withGoneCardsWhole(writes.rejected) })) {
    const id = notice.canResend && goneBoardOf(notice, kanban)
    if (typeof id !== 'string') sorted.others.push(notice)
    else sorted.stranded.set(id, [...(sorted.stranded.get(id) ?? []), notice])
  }
  return sorted
}

function goneBoardOf({ code, fields, writes }: Notice, { boards, loaded }: Kanban): unknown {
  const [cause] = writes
  if (fields?.board_id) return cause?.value.board_id
  if (code !== 'not_found' || !cause) return undefined
  if (cause.table === boardsTable.name)
    return writes.some(({ value }) => value.board_id === cause.value.id) && cause.value.id
  const id = cause.value.board_id
  return loaded && !boards.some((board) => board.id === id) && id
}

/** An edit to a card that has gone would only be refused again. So its resend adds the card anew. */
function withGoneCardsWhole<T extends Transaction & { error: { code: string } }>(
  rejected: readonly T[],
): T[] {
  const added = new Set<unknown>()
  return rejected.map((each) => {
    const [write, ...others] = each.writes
    if (write?.table !== cardsTable.name || others.length > 0 || added.has(write.value.id))
      return each
    if (write.operation === 'insert') added.add(write.value.id)
    if (write.operation !== 'update' || each.error.code !== 'not_found') return each

    added.add(write.value.id)
    const row = { ...write.original, ...write.value }
    const value = Object.fromEntries(
      Object.entries(row).filter(
        ([column]) => column in cardsTable.schema.shape && column !== 'number',
      ),
    )
    return { ...each, writes: [{ ...write, operation: 'insert', value, original: undefined }] }
  })
}

import type { TableWrite } from '@write-patterns/client'
import { attempt } from '@write-patterns/client/state/attempt'
import { transactionSchema } from '@write-patterns/model/stored'

export interface StoredWrite extends Pick<TableWrite, 'table' | 'operation'> {
  id: string
  status: string
  value: object
}

/** A heading, and then a line for each column. Ids differ at their ends, so those are kept. */
export function textOf({ id, status, table, operation, value }: StoredWrite): string {
  const columns = Object.entries(value).filter(([name]) => name !== 'created_at')
  return [
    `${operation} ${table}: ${status}, key …${id.slice(-4)}`,
    ...columns.map(
      ([name, each]) =>
        `  ${name.padEnd(10)}${name === 'id' ? `…${String(each).slice(-4)}` : JSON.stringify(each)}`,
    ),
  ].join('\n')
}

/** What pattern 3 has really stored. Whatever is not a transaction is shown as it is. */
export function inLocalStorage(name: string): string[] {
  const keys = (attempt(() => Object.keys(localStorage)) ?? []).filter((key) =>
    key.startsWith(`${name}:`),
  )
  return keys.sort().flatMap((key) => {
    const text = localStorage.getItem(key) ?? ''
    try {
      const { writes, ...transaction } = transactionSchema.parse(JSON.parse(text))
      const { call, status, id } = transaction
      if (call)
        return `${call.name}: ${status}, key …${id.slice(-4)}\n  ${JSON.stringify(call.args)}`
      return writes.map((write) => textOf({ ...write, ...transaction }))
    } catch {
      return text
    }
  })
}

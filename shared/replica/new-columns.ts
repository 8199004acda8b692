import { setTimeout as sleep } from 'node:timers/promises'
import type { Connection } from '@write-patterns/client/http/connection'
import type { Batch } from '@write-patterns/client/read/batch'
import { followShape } from '@write-patterns/client/read/follow'
import type { Position } from '@write-patterns/client/read/reply'
import type { ApiSchema, ApiTable } from '@write-patterns/model/schema'
import type { Host } from '@write-patterns/pglite/sql'
import { applyBatch } from '@write-patterns/pglite/sync/replicate'
import { canFollow } from './tables.ts'

/** Clients wait while the tables change, so a slow upstream must not hold that up for long. */
const CATCH_UP_MS: number = 3000

/** The rows of the tables that gain a column. Without them, the column would read as NULL. */
export interface NewColumns {
  schema: ApiSchema
  /** The columns whose values have not come yet. */
  missing(): string[]
  /** Call it in the transaction that adds the columns. */
  store(db: Host): Promise<void>
  close(): void
}

export function fetchNewColumns(
  before: ApiSchema,
  schema: ApiSchema,
  connection: Connection,
): NewColumns {
  const tables = schema.tables.filter(canFollow).flatMap((table) => {
    const old = before.tables.find(({ name }) => name === table.name)
    const added = table.columns
      .map(({ name }) => name)
      .filter((name) => old?.columns.every((column) => column.name !== name))
    return added.length > 0 ? [fetchTable(table, added, connection)] : []
  })
  const missing = (): string[] => tables.flatMap((table) => table.missing())

  return {
    schema,
    missing,
    close: () => connection.close(),
    async store(db) {
      // The rows that these replace may be newer, and may hold writes that have left the outbox.
      const isCurrent = await Promise.race([
        Promise.all(tables.map(({ catchUp }) => catchUp())),
        sleep(CATCH_UP_MS, false, { ref: false }),
      ])
      if (!isCurrent || missing().length > 0) throw new Error('their rows are still on the way')
      for (const { name, batches } of tables)
        for (const [batch, reached] of [...batches]) await applyBatch(db, name, batch, reached)
    },
  }
}

interface Fetching {
  name: string
  batches: [Batch, Position][]
  missing(): string[]
  catchUp(): Promise<void>
}

function fetchTable({ name, key }: ApiTable, added: string[], connection: Connection): Fetching {
  const batches: Fetching['batches'] = []
  function apply(batch: Batch, reached: Position): void {
    if (batch.snapshot) batches.length = 0
    batches.push([batch, reached])
  }
  const follower = { asText: true, apply, onFailure(): void {}, onTrouble(): void {} }

  return {
    name,
    batches,
    catchUp: followShape({ name, key }, follower, connection),
    // For a while after a migration, the server can still give the shape that it had before.
    missing: () =>
      added
        .filter((column) => !Object.hasOwn(batches[0]?.[0].types ?? {}, column))
        .map((column) => `${name}.${column}`),
  }
}

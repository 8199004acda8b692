import { randomUUID } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { migrate, tables } from '@write-patterns/api'
import { changesFormat, createWriter } from '@write-patterns/writer'
import { startTestPostgres } from '../support/database.ts'

/**
 * The real writer on a real Postgres. The stream is read from a history table, not from the sync
 * service, so that a history alone decides when each client hears of each transaction.
 */
export async function startServer() {
  const db = await startTestPostgres()
  await migrate(db.pool)
  await db.pool.query(await readFile(new URL('../support/judge.sql', import.meta.url), 'utf8'))
  const writer = createWriter({
    pool: db.pool,
    tables: tables.map(({ rules }) => rules),
    caller: ({ room }) => room,
  })

  function openRoom() {
    const room = randomUUID()
    const server = {
      /** Every row change so far: `{txid, operation, todo}`. */
      log: [],
      /** Each key's first outcome. */
      outcomes: new Map(),
      async apply(transactions) {
        const results = await writer.apply(changesFormat({ transactions }), { room })
        server.log = await db.rows(
          'SELECT txid::int, operation, todo FROM test_history WHERE room = $1 ORDER BY seq',
          [room],
        )
        for (const result of results)
          if (!server.outcomes.has(result.id)) server.outcomes.set(result.id, result)
        return results
      },
      table: () => db.rows('SELECT id, title, completed FROM todos WHERE room = $1', [room]),

      /** The rows after the first `position` changes, by id. */
      rowsAt(position) {
        const rows = new Map()
        for (const { operation, todo } of server.log.slice(0, position)) {
          if (operation === 'delete') rows.delete(todo.id)
          else rows.set(todo.id, todo)
        }
        return rows
      },
      snapshotMessages(position) {
        const xmax = `${(server.log[position - 1]?.txid ?? 0) + 1}`
        const rows = [...server.rowsAt(position).values()].map((value) => ({
          key: value.id,
          value,
          headers: { operation: 'insert' },
        }))
        return [...rows, { headers: { control: 'snapshot-end', xmin: xmax, xmax, xip_list: [] } }]
      },
      changeMessages(from, to) {
        return server.log.slice(from, to).map(({ txid, operation, todo }, index) => {
          // As from Electric, an update or a delete holds only the key and what changed.
          const before = server.rowsAt(from + index).get(todo.id) ?? {}
          const changed = Object.entries(todo).filter(
            ([name, value]) => name === 'id' || before[name] !== value,
          )
          return {
            key: todo.id,
            value: Object.fromEntries(changed),
            headers: { operation, txids: [txid] },
          }
        })
      },
      /** The position after `count` more whole transactions. */
      advance(position, count) {
        const txids = [...new Set(server.log.slice(position).map(({ txid }) => txid))].slice(
          0,
          count,
        )
        return (
          position + server.log.slice(position).filter(({ txid }) => txids.includes(txid)).length
        )
      },
    }
    return server
  }

  return { openRoom, stop: db.stop }
}

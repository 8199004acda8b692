import { expect } from 'vitest'

const summary = (todos) =>
  [...todos].map(({ id, title, completed }) => `${id} ${title} ${completed}`).sort()

export function checkStep(server, actors) {
  const applied = server.log
    .filter(({ operation }) => operation !== 'delete')
    .map(({ todo }) => todo.write_id)
  expect(new Set(applied).size, 'once: a write was applied twice').toBe(applied.length)

  for (const actor of actors) {
    const made = actor.made.map(({ id }) => id)
    const decided = [...server.outcomes.keys()].filter((id) => made.includes(id))
    expect(decided, `ordered: ${actor.client.name}'s writes`).toEqual(made.slice(0, decided.length))
    expect(
      applied.filter((id) => made.includes(id)),
      'ordered: as applied',
    ).toEqual(made.filter((id) => applied.includes(id)))
    checkSteady(server, actor)
  }
}

/**
 * A client shows its synced rows with its pending writes on top, and a write of its own stops being
 * pending only when it is rejected or those rows hold it. Together: nothing blinks or jumps back.
 */
function checkSteady(server, { client, made, position }) {
  const { todos, pending, rejected } = client.view()
  const rows = server.rowsAt(position ?? 0)
  const seenUpTo = server.log[position - 1]?.txid ?? 0

  const expected = new Map(rows)
  for (const { operation, value } of pending) {
    if (operation === 'delete') expected.delete(value.id)
    else if (expected.has(value.id) === (operation === 'update'))
      expected.set(value.id, { ...expected.get(value.id), ...value })
  }
  expect(summary(todos), `steady: what ${client.name} shows`).toEqual(summary(expected.values()))

  for (const { id, value } of made) {
    const outcome = server.outcomes.get(id)
    if (pending.some((write) => write.id === id)) continue
    expect(outcome, `durable: ${client.name} lost a write`).toBeDefined()
    if (outcome.status === 'rejected') {
      expect(
        rejected.map((write) => write.id),
        `surgical: ${client.name} hides a rejection`,
      ).toContain(id)
    } else if (position !== undefined) {
      const isHeld = outcome.txid === null ? !rows.has(value.id) : outcome.txid <= seenUpTo
      expect(isHeld, `steady: ${client.name} let go of a write before it synced`).toBe(true)
    }
  }
}

export async function checkConverged(server, actors) {
  const table = await server.table()
  for (const { client, made } of actors) {
    expect(client.view().pending, `settles: ${client.name}`).toEqual([])
    expect(summary(client.view().todos), `converges: ${client.name}`).toEqual(summary(table))

    const refusedAsMissing = made.filter(
      ({ id }) => server.outcomes.get(id).error?.code === 'not_found',
    )
    const wrongly = refusedAsMissing.filter(({ value }) => table.some(({ id }) => id === value.id))
    expect(wrongly, `ordered: ${client.name}'s edit came before its row`).toEqual([])
  }
}

/** One table's shape, as Electric would send it. A position is a count of that table's changes. */
export function createStream(name, wholeLog) {
  const log = () => wholeLog().filter(({ table }) => table === name)

  function rowsAt(position) {
    const rows = new Map()
    for (const { operation, value } of log().slice(0, position)) {
      if (operation === 'delete') rows.delete(value.id)
      else rows.set(value.id, value)
    }
    return rows
  }

  return {
    rowsAt,
    end: () => log().length,
    txidAt: (position) => log()[position - 1]?.txid ?? 0,
    snapshotMessages(position) {
      // A snapshot also covers the transactions that changed only the other table.
      const xmax = `${log()[position]?.txid ?? (wholeLog().at(-1)?.txid ?? 0) + 1}`
      const rows = [...rowsAt(position).values()].map((value) => ({
        key: value.id,
        value,
        headers: { operation: 'insert' },
      }))
      return [...rows, { headers: { control: 'snapshot-end', xmin: xmax, xmax, xip_list: [] } }]
    },
    changeMessages(from, to) {
      const changes = log().slice(from, to)
      return changes.map(({ txid, operation, value }, index) => {
        // An update or a delete holds only the key and what changed.
        const before = rowsAt(from + index).get(value.id) ?? {}
        const changed = Object.entries(value).filter(
          ([column, now]) => column === 'id' || before[column] !== now,
        )
        return {
          key: value.id,
          value: Object.fromEntries(changed),
          headers: { operation, txids: [txid] },
        }
      })
    },
    /** The position after `count` more whole transactions. */
    advance(position, count) {
      const rest = log().slice(position)
      const txids = [...new Set(rest.map(({ txid }) => txid))].slice(0, count)
      return position + rest.filter(({ txid }) => txids.includes(txid)).length
    },
  }
}

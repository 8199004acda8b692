// With no offline transactions, so it stores nothing: this is TanStack DB at its quickest.
import { electricCollectionOptions } from '@tanstack/electric-db-collection'
import { createCollection, eq, sum, useLiveQuery } from '@tanstack/react-db'
import { config } from '@write-patterns/client'
import { useState } from 'react'
import { nextEstimate, Totals } from './view.tsx'

function collectionOf(table) {
  const { room } = config.params
  return createCollection(
    electricCollectionOptions({
      id: table,
      shapeOptions: {
        url: `${location.origin}/api/shapes/${table}`,
        params: { table, room },
        warnOnHttp: false,
      },
      getKey: ({ id }) => id,
      async onUpdate({ transaction }) {
        const mutations = transaction.mutations.map(({ type, original, changes }) => {
          const modified = { id: original.id, ...changes }
          return {
            type,
            original: { id: original.id },
            modified,
            changes,
            syncMetadata: { relation: table },
          }
        })
        const response = await fetch(`/api/mutations?room=${room}`, {
          method: 'POST',
          headers: { 'Content-Type': 'application/json', 'Idempotency-Key': transaction.id },
          body: JSON.stringify({ transaction: mutations }),
        })
        if (!response.ok) throw new Error(await response.text())
        return { txid: (await response.json()).txid }
      },
    }),
  )
}
const [boards, cards] = ['boards', 'cards'].map(collectionOf)

export default function OnPeer({ room }) {
  const [pending, setPending] = useState(0)
  const { data, isReady } = useLiveQuery((query) =>
    query
      .from({ card: cards })
      .innerJoin({ board: boards }, ({ card, board }) => eq(card.board_id, board.id))
      .groupBy(({ board }) => board.name)
      .select(({ card, board }) => ({ name: board.name, total: sum(card.estimate) })),
  )

  async function raise() {
    const estimate = nextEstimate()
    setPending(1)
    await cards.update(room, (draft) => Object.assign(draft, { estimate })).isPersisted.promise
    setPending(0)
  }
  return <Totals ready={isReady} pending={pending} totals={data} onRaise={raise} />
}

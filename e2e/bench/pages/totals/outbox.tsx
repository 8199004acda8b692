import { defaultClient, defineWrite, update } from '@write-patterns/client'
import { useOutbox } from '@write-patterns/shared-persistent/use-outbox'
import { useOverlay } from '@write-patterns/shared-persistent/use-overlay'
import * as z from 'zod'
import { nextEstimate, Totals } from './view.tsx'

const boardsTable = { name: 'boards', schema: z.object({ id: z.string(), name: z.string() }) }
const cardsTable = {
  name: 'cards',
  schema: z.object({
    id: z.string(),
    title: z.string(),
    board_id: z.string(),
    estimate: z.string(),
  }),
}

// Only ever made offline, so no endpoint is needed.
const raiseByOne = defineWrite({
  name: 'raise',
  args: z.object({ id: z.string() }),
  request: ({ id }) => ({ url: `/cards/${id}/raise` }),
  optimistic(key, rows) {
    const card = rows.get(cardsTable, key)
    return [update(cardsTable, card, { estimate: `${Number(card.estimate) + 1}` })]
  },
})
const isNamed = new URLSearchParams(location.search).has('named')

export default function OnPattern3({ room }) {
  const { pending, transact, run } = useOutbox(defaultClient)
  const boards = useOverlay(defaultClient, boardsTable, pending)
  const cards = useOverlay(defaultClient, cardsTable, pending)

  const sums = new Map()
  for (const { board_id, estimate } of cards.rows)
    sums.set(board_id, (sums.get(board_id) ?? 0) + Number(estimate))

  function raise() {
    if (isNamed) return run(raiseByOne({ id: room }))
    const card = cards.rows.find(({ id }) => id === room)
    const board = boards.rows.find(({ id }) => id === card.board_id)
    const estimate = nextEstimate()
    transact([
      update(cardsTable, card, { estimate }),
      update(boardsTable, board, { name: `Raised to ${estimate}` }),
    ])
  }
  return (
    <Totals
      ready={boards.loaded && cards.loaded}
      pending={pending.length}
      totals={boards.rows.map(({ id, name }) => ({ name, total: sums.get(id) }))}
      onRaise={raise}
    />
  )
}

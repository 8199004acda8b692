import type { ReactElement } from 'react'
import { v7 as uuid } from 'uuid'
import type { Kanban } from './kanban.ts'
import type { Lane } from './tables.ts'

const SAMPLES: [title: string, lane: Lane][] = [
  ['Go offline, and drag me across', 'todo'],
  ['Reload, and look for that move', 'todo'],
  ['Edit me, and give me an estimate', 'todo'],
  ['Open this room in another window', 'doing'],
  ['Fill the board', 'done'],
]

/** An empty board offers cards and does not add them unasked, since others may share the room. */
export function Invitation({ kanban }: { kanban: Kanban }): ReactElement {
  function fill(): void {
    for (const [position, [title, lane]] of SAMPLES.entries())
      kanban.addCard({ id: uuid(), title, lane, position, board_id: null })
  }

  return (
    <div className="invitation">
      <p>This board is empty. Type a card into a lane, or begin with some things to try.</p>
      <button type="button" className="primary" onClick={fill}>
        Start with sample cards
      </button>
    </div>
  )
}

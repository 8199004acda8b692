import { useStore } from '@write-patterns/client'
import { patterns } from '@write-patterns/ui/patterns'
import { type Pattern, patternToOpen, type Setting } from '@write-patterns/workshop/kanban-unsent'
import { type ComponentType, type ReactElement, useEffect, useState } from 'react'
import { address, linkTo } from './address.ts'
import { HeldNote } from './held-note.tsx'
import { NetworkBanner, NetworkControls } from './network/controls.tsx'
import { offlineReady } from './offline/register.ts'
import { useLoaded } from './on-demand.tsx'
import { place } from './place.ts'

const BOARDS: Record<Pattern, () => Promise<{ default: ComponentType<Setting> }>> = {
  3: () => import('@write-patterns/workshop/kanban-3'),
  4: () => offlineReady.then(() => import('@write-patterns/workshop/kanban-4')),
}

export function KanbanView(): ReactElement {
  const { room } = useStore(place)
  return <InRoom key={room} />
}

function InRoom(): ReactElement {
  const asked = address.pattern ?? '3'
  const { room, client, isHeld } = useStore(place)
  const [shown, setShown] = useState(() => patternToOpen(client, asked))
  const [board, setBoard] = useState(() => boardInUrl(room))

  useEffect(() => {
    const now = Object.fromEntries(new URLSearchParams(location.search))
    if (now.board !== board) history.replaceState(null, '', linkTo({ ...now, board }))
  }, [board])

  return (
    <>
      <div className="view-title">
        <h2>Kanban board</h2>
        <p className="hint">
          The same patterns on two related tables. Add cards, go offline, move one and reload: 3
          keeps the move, and 4 keeps the whole board too.
        </p>
      </div>
      <div className="controls">
        <nav className="choices" aria-label="Pattern">
          {(['3', '4'] as const).map((pattern) => (
            <a
              key={pattern}
              className="switch"
              href={linkTo({ ...address, room, pattern, board })}
              aria-current={pattern === shown && 'page'}
            >
              <b>{pattern}</b> {patterns[pattern].name}
            </a>
          ))}
        </nav>
        <NetworkControls />
      </div>
      <NetworkBanner />
      {isHeld ? (
        <HeldNote />
      ) : (
        <Board
          key={shown}
          pattern={shown}
          client={client}
          chosenId={board ?? null}
          onChoose={(id) => setBoard(id ?? undefined)}
          asked={asked}
          onSwitch={() => setShown(asked)}
        />
      )}
    </>
  )
}

function boardInUrl(room: string): string | undefined {
  const board = new URLSearchParams(location.search).get('board') ?? undefined
  // A change of room copies the first address, whose board is not in this room.
  return room !== address.room && board === address.board ? undefined : board
}

function Board({ pattern, ...setting }: Setting & { pattern: Pattern }): ReactElement {
  const { value, problem } = useLoaded(BOARDS[pattern])
  return value ? <value.default {...setting} /> : <p className="hint">{problem ?? 'Loading…'}</p>
}

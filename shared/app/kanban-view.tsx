import { useStore } from '@write-patterns/client'
import { patterns } from '@write-patterns/ui/patterns'
import type { ReactElement } from 'react'
import { address, linkTo } from './address.ts'
import { HeldNote } from './held-note.tsx'
import { NetworkBanner, NetworkControls } from './network/controls.tsx'
import { offlineReady } from './offline/register.ts'
import { OnDemand, type Part } from './on-demand.tsx'
import { place } from './place.ts'

const BOARDS: Record<'3' | '4', Part> = {
  3: () => import('@write-patterns/workshop/kanban-3'),
  4: () => offlineReady.then(() => import('@write-patterns/workshop/kanban-4')),
}

export function KanbanView(): ReactElement {
  const chosen = address.pattern ?? '3'
  const { room, isHeld } = useStore(place)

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
              href={linkTo({ ...address, room, pattern })}
              aria-current={pattern === chosen && 'page'}
            >
              <b>{pattern}</b> {patterns[pattern].name}
            </a>
          ))}
        </nav>
        <NetworkControls />
      </div>
      <NetworkBanner />
      {isHeld ? <HeldNote /> : <OnDemand key={room} load={BOARDS[chosen]} />}
    </>
  )
}

import { patterns } from '@write-patterns/ui/patterns'
import type { ReactElement } from 'react'
import { address, linkTo } from './address.ts'
import { NetworkBanner, NetworkControls } from './network/controls.tsx'
import { offlineReady } from './offline/register.ts'
import { OnDemand, type Part } from './on-demand.tsx'

const BOARDS: Record<'3' | '4', Part> = {
  3: () => import('@write-patterns/workshop/kanban-3'),
  4: () => offlineReady.then(() => import('@write-patterns/workshop/kanban-4')),
}

export function KanbanView(): ReactElement {
  const chosen = address.pattern ?? '3'

  return (
    <>
      <div className="controls">
        <nav className="choices" aria-label="Pattern">
          {(['3', '4'] as const).map((pattern) => (
            <a
              key={pattern}
              className="switch"
              href={linkTo({ ...address, pattern })}
              aria-current={pattern === chosen && 'page'}
            >
              <b>{pattern}</b> {patterns[pattern].name}
            </a>
          ))}
        </nav>
        <NetworkControls />
      </div>
      <NetworkBanner />
      <OnDemand load={BOARDS[chosen]} />
    </>
  )
}

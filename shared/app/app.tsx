import { doubleClickGuard } from '@write-patterns/ui/double-click'
import type { ReactElement } from 'react'
import { AccountEntry } from './account-entry.tsx'
import { address, addressProblem } from './address.ts'
import { Header, RoomSwitcher } from './header.tsx'
import { KanbanView } from './kanban-view.tsx'
import { Device, Lab } from './lab.tsx'
import { leavingGuard } from './leaving.ts'
import { OnDemand, type Part } from './on-demand.tsx'
import { PageNotes } from './page-notes.tsx'
import { ownSession } from './who.ts'

const loadExperiment: Part = () => import('./experiments/experiment.tsx')

export function App(): ReactElement {
  if (address.device)
    return (
      <div className="framed" {...doubleClickGuard}>
        {ownSession && <AccountEntry />}
        <Device />
      </div>
    )

  return (
    <div className="page" {...doubleClickGuard} {...leavingGuard}>
      <Header>
        {!address.experiment && <RoomSwitcher />}
        <AccountEntry />
      </Header>
      <main>
        <PageNotes />
        <Content />
      </main>
    </div>
  )
}

function Content(): ReactElement {
  if (addressProblem)
    return (
      <p role="alert" className="page-note">
        {addressProblem} <a href="/">Go to the lobby.</a>
      </p>
    )
  if (address.experiment) return <OnDemand load={loadExperiment} />
  return address.view === 'kanban' ? <KanbanView /> : <Lab />
}

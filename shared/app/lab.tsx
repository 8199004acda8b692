import { useStore } from '@write-patterns/client'
import { AddBox } from '@write-patterns/ui/add-box'
import { type ReactElement, useState } from 'react'
import { address } from './address.ts'
import Choose from './choose/choose.tsx'
import { PostgresNow } from './compare/postgres-now.tsx'
import { useComparing } from './compare/use-comparing.ts'
import { DeviceFrame } from './device-frame.tsx'
import { HeldNote } from './held-note.tsx'
import Inside from './inside/inside.tsx'
import { mayCloseSecond } from './leaving.ts'
import { lineup } from './lineup.ts'
import { lists } from './lists.ts'
import { NetworkBanner, NetworkControls } from './network/controls.tsx'
import { OnDemand, type Part } from './on-demand.tsx'
import { Panels } from './panels.tsx'
import { place } from './place.ts'
import { Scrollable } from './scrollable.tsx'
import { Terms } from './terms.tsx'
import Timeline from './timeline/timeline.tsx'
import './compare/compare.css'

async function loadTask(): ReturnType<Part> {
  const { default: Task } = await import('@write-patterns/workshop/task')
  return { default: () => <Task number={Number(address.exercise)} /> }
}

// The first is open on arrival. Those that are wanted in the middle of an outage are part of the first load.
const TOOLS: Record<string, Part> = {
  ...(address.exercise && { 'Your task': loadTask }),
  'Which one?': async () => ({ default: Choose }),
  Experiments: () => import('./experiments/menu.tsx'),
  Timeline: async () => ({ default: Timeline }),
  'Look inside': async () => ({ default: Inside }),
  Source: () => import('./source/source.tsx'),
  Docs: () => import('./docs/docs.tsx'),
}

const SECOND: string = 'second'

function writeEverywhere(title: string): void {
  for (const { about } of lineup) lists[about.number]?.add(`${title} (from ${about.number})`)
}

/** The controls and panels of one device. */
export function Device(): ReactElement {
  const { isHeld } = useStore(place)
  const [isComparing, startComparing] = useComparing()
  return (
    <div className="this-device">
      <div className="controls">
        <NetworkControls />
        {lineup.length > 1 && !isHeld && (
          <AddBox
            label={`Write in all ${address.exercise ? 'panels' : 'four'} at once`}
            onAdd={writeEverywhere}
          />
        )}
      </div>
      <NetworkBanner />
      <HeldNote />
      {isComparing && !isHeld && address.device !== SECOND && <PostgresNow />}
      {!isComparing && !isHeld && !address.device && (
        <button type="button" className="start-comparing" onClick={startComparing}>
          Compare with Postgres
        </button>
      )}
      <Panels isComparing={isComparing && !isHeld} />
    </div>
  )
}

export function Lab(): ReactElement {
  const [tool, setTool] = useState(Object.keys(TOOLS)[0])
  const [hasSecond, setHasSecond] = useState(false)
  const { only } = address
  const { room, isHeld } = useStore(place)
  const load = tool && !isHeld ? TOOLS[tool] : undefined

  function toggleSecond(): void {
    if (!mayCloseSecond()) return
    if (!hasSecond) setTool(undefined)
    setHasSecond(!hasSecond)
  }

  return (
    <div className="lab">
      <Device />
      <nav className="choices tools" aria-label="Tools">
        {Object.keys(TOOLS).map((name) => (
          <button
            key={name}
            type="button"
            aria-expanded={name === tool}
            onClick={() => setTool(name === tool ? undefined : name)}
          >
            {name}
          </button>
        ))}
        <button type="button" aria-pressed={hasSecond} onClick={toggleSecond}>
          Second device
        </button>
        <Terms
          of={address.exercise ? ['accepted', 'synced', 'txid', 'receipt'] : ['pending', 'synced']}
        />
      </nav>
      {tool && load && (
        <Scrollable key={`${tool} ${room}`} label={tool}>
          <h2 className="unseen">{tool}</h2>
          <OnDemand load={load} />
        </Scrollable>
      )}
      {hasSecond && <DeviceFrame title="Second device" at={{ room, only, device: SECOND }} />}
    </div>
  )
}

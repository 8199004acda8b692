import { useStore } from '@write-patterns/client'
import type { ReactElement } from 'react'
import { Column } from '../column.tsx'
import { type Entrant, lineup, loadPattern4, type UseTodos } from '../lineup.ts'
import { lists } from '../lists.ts'
import { OnDemand, useLoaded } from '../on-demand.tsx'
import { clientFor, place } from '../place.ts'
import { useTicks } from '../use-ticks.ts'
import { inLocalStorage, textOf } from './stored-writes.ts'
import './inside.css'

const MAX_SHOWN: number = 20

export default function Inside(): ReactElement {
  const hasDatabase = lineup.some(({ about }) => about.number === 4)
  return (
    <>
      <div className="columns inside">
        {lineup.map((entrant) => (
          <Stored key={entrant.about.number} entrant={entrant} />
        ))}
      </div>
      {hasDatabase && <OnDemand load={loadPattern4} />}
    </>
  )
}

function Stored({ entrant: { about, load } }: { entrant: Entrant }): ReactElement {
  useTicks(250)
  const { value: useTodos } = useLoaded(load)
  const where = { 3: 'In localStorage', 4: 'In the table "changes"' }[about.number]
  const writes =
    about.number === 3
      ? inLocalStorage(place.current().client.name)
      : (lists[about.number]?.pending ?? []).map((write) => textOf({ ...write, table: 'todos' }))
  const count = `${writes.length} ${writes.length === 1 ? 'write' : 'writes'}`

  return (
    <Column about={about}>
      {useTodos && <AnotherComponent pattern={about.number} useTodos={useTodos} />}
      <p className="where">{`${where ?? 'In React state'}: ${count}`}</p>
      {writes.length > 0 && (
        <pre className="held-writes" translate="no">
          {writes.slice(0, MAX_SHOWN).join('\n')}
        </pre>
      )}
      {about.number === 4 && <p className="hint">Its tables and an SQL box are below.</p>}
    </Column>
  )
}

/** Calls the pattern's hook a second time, as a badge elsewhere in an app would. */
function AnotherComponent({
  pattern,
  useTodos,
}: {
  pattern: number
  useTodos: UseTodos
}): ReactElement {
  const { todos, pending } = useTodos(clientFor(pattern, useStore(place)))
  return (
    <p className="hint">
      {`Another component sees ${todos.length} in the list, ${pending.length} pending.`}
    </p>
  )
}

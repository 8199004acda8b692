import { useStore } from '@write-patterns/client'
import { TodoPanel } from '@write-patterns/ui/todo-panel'
import { type ReactElement, useLayoutEffect } from 'react'
import { ref } from 'valtio/vanilla'
import { address } from './address.ts'
import { Boundary } from './boundary.tsx'
import { comparisonOf } from './compare/comparison.ts'
import { Standing } from './compare/standing.tsx'
import { KeepRowsSwitch } from './keep-rows.tsx'
import { type Entrant, lineup, type UseTodos } from './lineup.ts'
import { lists } from './lists.ts'
import { useLoaded } from './on-demand.tsx'
import { clientFor, place } from './place.ts'
import { noteRender, timed } from './timeline/record.ts'

export function Panels({ isComparing }: { isComparing: boolean }): ReactElement {
  return (
    <div className="columns panels">
      {lineup.map((entrant) => (
        <div key={entrant.about.number} className="cell">
          <Boundary fallback={(problem) => <TodoPanel about={entrant.about} problem={problem} />}>
            <Panel entrant={entrant} />
          </Boundary>
          {entrant.about.number === 3 && !address.experiment && <KeepRowsSwitch />}
          {isComparing && <Standing pattern={entrant.about.number} />}
        </div>
      ))}
    </div>
  )
}

function Panel({ entrant }: { entrant: Entrant }): ReactElement {
  const { value, problem } = useLoaded(entrant.load)
  return value ? (
    <WatchedPanel entrant={entrant} useTodos={value} />
  ) : (
    <TodoPanel about={entrant.about} problem={problem} />
  )
}

/** A pattern's own index.tsx, with the lab watching what passes between its hook and its panel. */
function WatchedPanel({
  entrant,
  useTodos,
}: {
  entrant: Entrant
  useTodos: UseTodos
}): ReactElement | undefined {
  const { about } = entrant
  const here = useStore(place)
  const { room, client, isHeld } = here
  const list = timed(about.number, useTodos(clientFor(about.number, here)))
  useLayoutEffect(() => {
    lists[about.number] = ref(list)
    if (isHeld) return
    noteRender(about.number, list)
    comparisonOf(client).note(about.number, list)
  })

  // This stays mounted from room to room, since patterns 1 and 2 keep writes in its state.
  if (isHeld) return undefined
  return <TodoPanel key={room} about={about} list={list} />
}

import type { CSSProperties, ReactElement } from 'react'
import { Column } from '../column.tsx'
import { lineup } from '../lineup.ts'
import { Scrollable } from '../scrollable.tsx'
import { useTicks } from '../use-ticks.ts'
import { type Life, lanes, MAX_LIVES } from './record.ts'
import { triesByWrite } from './tries.ts'
import './timeline.css'

export default function Timeline(): ReactElement {
  useTicks(100)
  const now = performance.now()
  // Scaled to each lane's latest few, so that one long outage does not flatten all that follows.
  const recent = [...lanes.values()].flatMap((lives) => lives.slice(-3))
  const scale = Math.max(50, ...recent.map(({ made, ended = now }) => ended - made))

  return (
    <>
      <p className="hint legend">
        <span>{`Each bar starts when its write is made. Full width is ${duration(scale)}.`}</span>
        <span>
          <i className="mark-shown" /> shown
        </span>
        <span>
          <i className="mark-try" /> a try
        </span>
        <span>
          <i className="mark-accepted" /> accepted, waiting for sync
        </span>
        <span>The last {MAX_LIVES} writes are kept.</span>
      </p>
      <div className="columns">
        {lineup.map(({ about }) => (
          <Column key={about.number} about={about}>
            {!lanes.get(about.number)?.length && <p className="hint">No writes yet.</p>}
            <Scrollable label={`Writes in pattern ${about.number}, newest first`}>
              <ol className="lane">
                {lanes
                  .get(about.number)
                  ?.toReversed()
                  .map((life) => (
                    <Bar key={life.write.id} life={life} now={now} scale={scale} />
                  ))}
              </ol>
            </Scrollable>
          </Column>
        ))}
      </div>
    </>
  )
}

function Bar({ life, now, scale }: { life: Life; now: number; scale: number }): ReactElement {
  const { write, made, shown, ended, isRejected } = life
  const { count = 0, latest = [] } = triesByWrite.get(write.id) ?? {}
  const accepted = latest.find(({ txid }) => txid !== undefined)
  const txid = accepted?.txid ?? (write.status === 'accepted' ? write.txid : undefined)
  const percent = (span: number): string => `${Math.min(100, (span / scale) * 100)}%`
  const span = (from: number, to = now): CSSProperties => ({
    left: percent(from - made),
    width: percent(to - from),
  })

  const [verb, title] = describe(life)
  const facts = [
    shown !== undefined && `shown ${duration(shown - made)}`,
    count > 0 && `${count} ${count === 1 ? 'try' : 'tries'}`,
    accepted?.end !== undefined && `accepted ${duration(accepted.end - made)}`,
    ended === undefined
      ? `${write.status}…`
      : `${isRejected ? 'rejected' : 'synced'} ${duration(ended - made)}`,
    txid && `txid ${txid}`,
  ]

  return (
    <li data-rejected={isRejected}>
      <p>
        <span>{verb}</span> <bdi translate="no">{`“${title}”`}</bdi>
      </p>
      <div className="bar" aria-hidden="true">
        <i className="mark-life" style={span(made, ended)} />
        {accepted?.end !== undefined && (
          <i className="mark-accepted" style={span(accepted.end, ended)} />
        )}
        {latest.map(({ start, end }) => (
          <i key={start} className="mark-try" style={span(start, end)} />
        ))}
        {shown !== undefined && (
          <i className="mark-shown" style={{ left: percent(shown - made) }} />
        )}
      </div>
      <p className="facts">{facts.map((fact) => fact && <span key={fact}>{`${fact} `}</span>)}</p>
    </li>
  )
}

function describe({ write }: Life): [verb: string, title: string | undefined] {
  if (write.operation === 'insert') return ['Add', write.value.title]
  if (write.operation === 'delete') return ['Delete', write.original?.title]
  if (write.value.title) return ['Rename to', write.value.title]
  return [write.value.completed ? 'Tick' : 'Untick', write.original?.title]
}

function duration(milliseconds: number): string {
  return `${Math.round(milliseconds).toLocaleString('en')} ms`
}

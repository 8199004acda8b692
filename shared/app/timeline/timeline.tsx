import type { CSSProperties, ReactElement } from 'react'
import { Column } from '../column.tsx'
import { describeWrite } from '../describe-write.ts'
import { lineup } from '../lineup.ts'
import { Scrollable } from '../scrollable.tsx'
import { Terms } from '../terms.tsx'
import { useTicks } from '../use-ticks.ts'
import { polls } from './polls.ts'
import { type Life, lanes } from './record.ts'
import { type Try, triesByWrite } from './tries.ts'
import './timeline.css'

const MARKS: Record<string, string> = {
  shown: 'shown',
  failed: 'a failed try',
  life: 'waiting for the network',
  try: 'for the reply',
  poll: 'for the next shape request',
  accepted: 'for sync',
}

export default function Timeline(): ReactElement {
  useTicks(100)
  const now = performance.now()
  // Scaled to each lane's latest few, so that one long outage does not flatten all that follows.
  const recent = [...lanes.values()].flatMap((lives) => lives.slice(-3))
  const scale = roundUp(Math.max(50, ...recent.map(({ made, ended = now }) => ended - made)))

  return (
    <div className="timeline">
      <p className="hint legend">
        <span>Each bar starts when its write is made.</span>
        {Object.entries(MARKS).map(([mark, words]) => (
          <span key={mark}>
            <i className={`mark-${mark}`} /> {words}
          </span>
        ))}
      </p>
      <Scrollable label="Writes, newest first">
        <div className="columns">
          {lineup.map(({ about }) => (
            <Column key={about.number} about={about}>
              <p className="axis">
                {[0, scale / 2, scale].map((time) => (
                  <span key={time}>{scale < 1000 ? `${time} ms` : `${time / 1000} s`}</span>
                ))}
              </p>
              {!lanes.get(about.number)?.length && <p className="hint">No writes yet.</p>}
              <ol className="lane" aria-label={`Pattern ${about.number}`}>
                {lanes
                  .get(about.number)
                  ?.toReversed()
                  .map((life) => (
                    <Bar
                      key={`${life.write.id} ${life.write.value.id}`}
                      life={life}
                      now={now}
                      scale={scale}
                    />
                  ))}
              </ol>
            </Column>
          ))}
        </div>
      </Scrollable>
      <Terms of={['shape', 'txid', 'receipt']} />
    </div>
  )
}

function Bar({ life, now, scale }: { life: Life; now: number; scale: number }): ReactElement {
  const { write, made, shown, ended, isRejected } = life
  const { count = 0, latest = [] } = triesByWrite.get(write.id) ?? {}
  const { end: accepted, txid: given } = latest.find(({ txid }) => txid !== undefined) ?? {}
  const txid = given ?? (write.status === 'accepted' ? write.txid : undefined)
  // With no stream open, a write that misses one poll cannot sync until the next is at the server.
  const polled = ended === undefined ? (polls.newest?.reached ?? now) : (life.polled ?? 0)
  const percent = (span: number): string => `${Math.min(100, (span / scale) * 100)}%`
  const span = (from: number, to = now): CSSProperties => ({
    left: percent(from - made),
    width: percent(to - from),
  })

  const { verb, title } = describeWrite(write)
  const facts = [
    shown !== undefined && `shown ${duration(shown - made)}`,
    count > 0 && `${count} ${count === 1 ? 'try' : 'tries'}`,
    accepted !== undefined && `accepted ${duration(accepted - made)}`,
    ended !== undefined && `${isRejected ? 'rejected' : 'synced'} ${duration(ended - made)}`,
    txid && `txid ${txid}`,
  ]

  return (
    <li data-rejected={isRejected}>
      <p className="what">
        <span>{`${verb} `}</span>
        <bdi translate="no">{`“${title}” `}</bdi>
        {ended === undefined && <b>{`awaits ${awaited(life, latest.at(-1))} `}</b>}
      </p>
      <div className="bar" aria-hidden="true">
        <i className="mark-life" style={span(made, ended)} />
        {accepted !== undefined && polled > accepted && (
          <i className="mark-poll" style={span(accepted, polled)} />
        )}
        {accepted !== undefined && (
          <i className="mark-accepted" style={span(Math.max(accepted, polled), ended)} />
        )}
        {latest.map(({ start, end, hasFailed }) => (
          <i
            key={start}
            className={hasFailed ? 'mark-failed' : 'mark-try'}
            style={span(start, end)}
          />
        ))}
        {shown !== undefined && (
          <i className="mark-shown" style={{ left: percent(shown - made) }} />
        )}
      </div>
      <p className="facts">{facts.map((fact) => fact && <span key={fact}>{`${fact} `}</span>)}</p>
    </li>
  )
}

function awaited({ write }: Life, lastTry: Try | undefined): string {
  if (write.status === 'accepted') return polls.newest?.reached ? 'sync' : 'the next shape request'
  if (!lastTry) return 'its turn'
  return lastTry.hasFailed ? 'the network' : 'the reply'
}

/** To 1, 2 or 5 times a power of ten. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value))
  return power * ([1, 2, 5].find((step) => step * power >= value) ?? 10)
}

function duration(milliseconds: number): string {
  return `${Math.round(milliseconds).toLocaleString('en')} ms`
}

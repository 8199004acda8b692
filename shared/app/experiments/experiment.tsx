import { patterns } from '@write-patterns/ui/patterns'
import { type ReactElement, useRef, useState } from 'react'
import { v4 as uuid } from 'uuid'
import { address } from '../address.ts'
import { Column } from '../column.tsx'
import { DeviceFrame } from '../device-frame.tsx'
import { type Experiment, experiments, type Stage } from './experiments.ts'
import { clearOtherRuns } from './leftovers.ts'
import Menu from './menu.tsx'
import { RemoteDevice, RemotePanel, until } from './remote.ts'

/** Names this run's room and devices, so that it starts empty and disturbs nobody. */
const run: string = `trial-${uuid().slice(0, 8)}`
clearOtherRuns(run).catch(() => {})

type Observations = Record<number, [answer: boolean, seen: string]>

export default function ExperimentPage(): ReactElement {
  const experiment = Object.entries(experiments).find(([key]) => key === address.experiment)?.[1]
  return (
    <>
      {experiment ? (
        <Run experiment={experiment} />
      ) : (
        <p className="page-note">There is no such experiment.</p>
      )}
      <h2 className="section-title">All experiments</h2>
      <Menu />
    </>
  )
}

function Run({ experiment }: { experiment: Experiment }): ReactElement {
  const steps = Object.entries(experiment.steps)
  const first = useRef<HTMLIFrameElement>(null)
  const second = useRef<HTMLIFrameElement>(null)
  const [done, setDone] = useState(0)
  const [isBusy, setIsBusy] = useState(false)
  const [problem, setProblem] = useState<string>()
  const [predicted, setPredicted] = useState<Record<number, boolean>>({})
  const [observed, setObserved] = useState<Observations>()
  const isOver = done === steps.length || problem !== undefined

  async function advance(count: number): Promise<void> {
    if (!first.current || isBusy) return
    const device = new RemoteDevice(first.current, [1, 2, 3, 4])
    const other = new RemotePanel(second.current ?? first.current, 2)
    const observe: Stage['observe'] = (look) =>
      setObserved(Object.fromEntries(device.panels.map((panel) => [panel.number, look(panel)])))

    const button = document.activeElement as HTMLElement | null
    setIsBusy(true)
    try {
      await device.ready()
      await until('the other device to load', () => other.isReady)
      for (const [, step] of steps.slice(done, done + count)) {
        await step({ device, other, observe })
        setDone((before) => before + 1)
      }
    } catch (error) {
      setProblem((error as Error).message)
    }
    setIsBusy(false)
    // Working the panels moves focus into the frames, and the page scrolls after it.
    button?.focus()
  }

  return (
    <div className="experiment" data-finished={isOver}>
      <div className="brief">
        <div>
          <h2>{experiment.name}</h2>
          <p className="question">{experiment.question}</p>
          <div className="choices">
            <button
              type="button"
              className="primary"
              aria-disabled={isBusy}
              onClick={() => (isOver ? location.reload() : advance(steps.length))}
            >
              {isOver ? 'Start again' : isBusy ? 'Running…' : 'Run it'}
            </button>
            <button
              type="button"
              aria-disabled={isBusy || isOver}
              onClick={() => isOver || advance(1)}
            >
              Next step
            </button>
          </div>
        </div>
        <ol className="steps">
          {steps.map(([text], index) => (
            <li key={text} aria-current={index === done ? 'step' : undefined}>
              {text} {index < done && <span className="hint">✓ done</span>}
            </li>
          ))}
        </ol>
      </div>

      <div className="columns" aria-live="polite">
        {Object.values(patterns).map((about) => (
          <Column key={about.number} about={about}>
            <label className="prediction">
              <input
                type="checkbox"
                aria-label={`I predict yes for pattern ${about.number}`}
                disabled={!!observed}
                onChange={({ target }) =>
                  setPredicted({ ...predicted, [about.number]: target.checked })
                }
              />
              I predict yes
            </label>
            <Verdict
              observation={observed?.[about.number]}
              prediction={Object.keys(predicted).length > 0 ? !!predicted[about.number] : undefined}
            />
          </Column>
        ))}
      </div>
      {problem && (
        <p role="alert" className="page-note">
          {problem}
        </p>
      )}
      {done === steps.length && (
        <p className="why">
          <strong>Why.</strong> {experiment.why}
        </p>
      )}

      <DeviceFrame
        ref={first}
        title="Your device"
        at={{
          room: run,
          device: `${run}-a`,
          experiment: experiment.needsAccount ? address.experiment : undefined,
        }}
      />
      {experiment.needsOther && (
        <DeviceFrame
          ref={second}
          title="The other device"
          at={{ room: run, device: `${run}-b`, only: '2' }}
        />
      )}
    </div>
  )
}

function Verdict({
  observation,
  prediction,
}: {
  observation?: [boolean, string]
  prediction?: boolean
}): ReactElement {
  if (!observation)
    return (
      <p key="waiting" className="hint">
        Not yet observed.
      </p>
    )
  const [answer, seen] = observation
  return (
    <p data-observed={answer ? 'yes' : 'no'}>
      <strong>{answer ? 'Yes.' : 'No.'}</strong> <span>{`${seen}.`}</span>{' '}
      {prediction !== undefined && (
        <span className="hint">
          {prediction === answer ? 'As you predicted.' : 'Not what you predicted.'}
        </span>
      )}
    </p>
  )
}

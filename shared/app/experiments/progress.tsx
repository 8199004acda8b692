import type { ReactElement } from 'react'
import { address } from '../address.ts'
import { listings } from './experiments.ts'
import { linkToExperiment } from './menu.tsx'
import type { Listing } from './stage.ts'
import type { Stepping } from './use-steps.ts'

const inOrder: [string, Listing][] = Object.entries(listings)
const position: number = inOrder.findIndex(([key]) => key === address.experiment)

interface Props {
  stepping: Stepping
  waitsAfter?: number | undefined
}

/** The open experiment's question, its steps, and the buttons that take them. */
export function Progress({ stepping, waitsAfter = 0 }: Props): ReactElement {
  const { steps, done, isBusy, isOver, advance } = stepping
  const listing = inOrder[position]?.[1]

  return (
    <>
      <h2>
        <span>{`${listing?.name}.`}</span> {listing?.question}
      </h2>
      <div className="progress">
        <ol className="steps">
          {steps.map((text, index) => (
            <li
              key={text}
              data-done={index < done}
              aria-current={index === done ? 'step' : undefined}
            >
              {text}
            </li>
          ))}
        </ol>
        <div className="choices">
          <button
            type="button"
            className={isOver ? undefined : 'primary'}
            aria-disabled={isBusy}
            onClick={() => (isOver ? location.reload() : advance(1))}
          >
            {isOver ? 'Start again' : isBusy ? 'Running…' : 'Next step'}
          </button>
          {isOver ? (
            <NextExperiment />
          ) : (
            <button
              type="button"
              aria-disabled={isBusy}
              onClick={() => advance(done < waitsAfter ? waitsAfter - done : steps.length)}
            >
              {done > 0 && done === waitsAfter && !isBusy ? 'Look, then: Run it' : 'Run it'}
            </button>
          )}
        </div>
      </div>
    </>
  )
}

function NextExperiment(): ReactElement {
  const [key, next] = inOrder[position + 1] ?? []
  return (
    <a className="primary" href={linkToExperiment(key ?? '')} title={next?.name}>
      {next ? 'Next experiment' : 'Back to the lab'}
    </a>
  )
}

import type { ReactElement } from 'react'
import { address } from '../address.ts'
import { Cure } from '../usual/cure.tsx'
import { experiments } from './experiments.ts'
import { Frames } from './frames.tsx'
import Menu, { linkToExperiment } from './menu.tsx'
import type { Experiment } from './stage.ts'
import { useRun } from './use-run.ts'
import { Verdicts } from './verdicts.tsx'

const inOrder: [string, Experiment][] = Object.entries(experiments)
const position: number = inOrder.findIndex(([key]) => key === address.experiment)

export default function ExperimentPage(): ReactElement {
  const experiment = inOrder[position]?.[1]
  return (
    <>
      {experiment ? (
        <Guide experiment={experiment} />
      ) : (
        <p className="page-note">There is no such experiment.</p>
      )}
      <h2 className="section-title">All experiments</h2>
      <Menu />
    </>
  )
}

function Guide({ experiment }: { experiment: Experiment }): ReactElement {
  const run = useRun(experiment)
  const { done, isBusy, problem, observed, advance } = run
  const steps = Object.keys(experiment.steps)
  const { waitsAfter = 0 } = experiment
  const isOver = done === steps.length || problem !== undefined

  return (
    <div className="experiment" data-finished={isOver}>
      <h2>
        <span>{`${experiment.name}.`}</span> {experiment.question}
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
      {problem && (
        <p role="alert" className="page-note">
          {`${problem} The usual code is workshop exercise ${experiment.starter}, so an unfinished edit there can stop a run.`}
        </p>
      )}
      <Frames experiment={experiment} run={run} />
      <Verdicts observed={observed} />
      {observed && (
        <div className="outcome">
          <p className="why">
            <strong>{experiment.lesson}</strong> {experiment.why}
          </p>
          <Cure
            starter={experiment.starter}
            noCure={experiment.noCure}
            hasFailed={!observed[0]?.[0]}
          />
        </div>
      )}
    </div>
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

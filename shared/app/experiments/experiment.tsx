import type { ReactElement } from 'react'
import { address } from '../address.ts'
import { OnDemand, type Part } from '../on-demand.tsx'
import { Cure } from '../usual/cure.tsx'
import { experiments } from './experiments.ts'
import { Frames } from './frames.tsx'
import Menu from './menu.tsx'
import { Progress } from './progress.tsx'
import type { Experiment } from './stage.ts'
import { useRun } from './use-run.ts'
import { Verdicts } from './verdicts.tsx'

const loadTills: Part = () => import('./tills/tills.tsx')

export default function ExperimentPage(): ReactElement {
  const experiment = Object.entries(experiments).find(([key]) => key === address.experiment)?.[1]
  return (
    <>
      {experiment ? (
        <Guide experiment={experiment} />
      ) : address.experiment === 'two-tills' ? (
        <OnDemand load={loadTills} />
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
  const { problem, observed, isOver } = run

  return (
    <div className="experiment" data-finished={isOver}>
      <Progress stepping={run} waitsAfter={experiment.waitsAfter} />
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

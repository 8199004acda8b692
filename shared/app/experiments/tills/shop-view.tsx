import { type ReactElement, useState } from 'react'
import { useSnapshot } from 'valtio/react'
import { faults } from '../../network/faults.ts'
import type { Observation } from '../stage.ts'
import { Verdict } from '../verdicts.tsx'
import { IN_STOCK } from './shops.ts'
import type { OpenShop, Till } from './use-shop.ts'

interface Props {
  shop: OpenShop
  /** How many each till has sold. */
  sold: number[]
  isJudged: boolean
  hasPredicted: boolean
  onPredict(): void
}

export function ShopView({ shop, sold, isJudged, hasPredicted, onPredict }: Props): ReactElement {
  const { key, name, says, tills, stored } = shop
  const [prediction, setPrediction] = useState(false)

  function predict(isYes: boolean): void {
    setPrediction(isYes)
    onPredict()
  }

  return (
    <section className="shop" aria-label={name} data-shop={key}>
      <h3>
        {name} <span>{says}</span>
      </h3>
      {tills.map((till, index) => (
        <TillView key={till.name} till={till} sold={sold[index] ?? 0} stored={stored} />
      ))}
      <p className="postgres">
        <strong>{stored === undefined ? 'Reading Postgres…' : `Postgres holds ${stored}`}</strong>
      </p>
      <div className="verdicts" aria-live="polite">
        <div>
          {isJudged && stored !== undefined ? (
            <Verdict
              observation={observe(stored, sold)}
              prediction={hasPredicted ? prediction : undefined}
            />
          ) : (
            <label>
              <input type="checkbox" onChange={({ target }) => predict(target.checked)} />I predict
              that both count
            </label>
          )}
        </div>
      </div>
    </section>
  )
}

function observe(stored: number, sold: number[]): Observation {
  const total = sold.reduce((a, b) => a + b)
  return stored === IN_STOCK - total
    ? [true, `${total} sold, and ${stored} left`]
    : [false, `${total} sold, but ${stored} left. A sale has vanished`]
}

interface TillProps {
  till: Till
  sold: number
  stored: number | undefined
}

function TillView({ till: { name, item, writes }, sold, stored }: TillProps): ReactElement {
  const { offline } = useSnapshot(faults)
  const [standing, words] =
    !item || stored === undefined
      ? ['unknown', 'Checking…']
      : writes.pending.length > 0
        ? ['pending', `${writes.pending.length} pending`]
        : item.remaining === stored
          ? ['in-step', 'In step']
          : ['unknown', 'Checking…']

  return (
    <div className="till">
      <div>
        <h4>
          {name} <span data-offline={offline}>{offline ? 'Offline' : 'Online'}</span>
        </h4>
        <p>
          <b>{item?.remaining ?? '…'}</b> <span>mugs left</span>
        </p>
        <p className="hint">{`Has sold ${sold}`}</p>
      </div>
      <div className="standing" data-standing={standing}>
        <p className="verdict">
          <strong>{words}</strong>
        </p>
      </div>
    </div>
  )
}

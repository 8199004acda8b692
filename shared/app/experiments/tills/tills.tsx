import { type ReactElement, useEffect, useRef, useState } from 'react'
import { Code } from '../../source/code.tsx'
import { Progress } from '../progress.tsx'
import { useSteps } from '../use-steps.ts'
import { ShopView } from './shop-view.tsx'
import { namedShop, rowShop } from './shops.ts'
import { type Shops, steps, stockUp } from './steps.ts'
import { useShop } from './use-shop.ts'
import '../../source/source.css'
import './tills.css'

export default function TwoTills(): ReactElement {
  const shops = [useShop(rowShop), useShop(namedShop)]
  const [hasPredicted, setHasPredicted] = useState(false)

  // A step outlasts the render that began it.
  const latest = useRef(shops)
  const stocked = useRef<Promise<void>>(undefined)
  const now: Shops = () => latest.current
  useEffect(() => {
    latest.current = shops
    stocked.current ??= stockUp(now)
    // The first step reports a failure.
    stocked.current.catch(() => {})
  })

  const stepping = useSteps(steps, async () => {
    await stocked.current
    return (step) => step(now)
  })
  const { done, isOver, problem } = stepping
  const isJudged = isOver && !problem
  const hasTaken = (step: string): boolean => stepping.steps.slice(0, done).includes(step)

  return (
    <div className="experiment tills" data-finished={isOver}>
      <Progress stepping={stepping} />
      {problem && (
        <p role="alert" className="page-note">
          {problem}
        </p>
      )}
      <div className="pair">
        {shops.map((shop) => (
          <ShopView
            key={shop.key}
            shop={shop}
            sold={shop.tills.map(({ name }) => Number(hasTaken(`${name} sells one`)))}
            isJudged={isJudged}
            hasPredicted={hasPredicted}
            onPredict={() => setHasPredicted(true)}
          />
        ))}
      </div>
      {isJudged && (
        <div className="outcome">
          <p className="why">
            <strong>If several people change one total, send the action and not the result.</strong>
            With row writes, each till saw 10 and sent “9”. Nothing failed, so nobody was told: “In
            step” means only that a till shows what Postgres holds. A named write goes to your own
            endpoint, which subtracts from what Postgres has by then. This holds in all four
            patterns.
          </p>
        </div>
      )}
      <div className="pair">
        {shops.map(({ key, name, source }) => (
          <figure key={key}>
            <figcaption>{`${name}: the code that runs here`}</figcaption>
            <Code text={source} language="typescript" />
          </figure>
        ))}
      </div>
    </div>
  )
}

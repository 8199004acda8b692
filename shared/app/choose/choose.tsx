import { answersOf, type Choice, choices } from '@write-patterns/model/choices'
import { describeDownload, type Price } from '@write-patterns/model/price'
import { prices } from '@write-patterns/model/prices'
import { type About, patterns } from '@write-patterns/ui/patterns'
import type { ReactElement } from 'react'
import { linkTo } from '../address.ts'
import { Column } from '../column.tsx'
import { place } from '../place.ts'
import './choose.css'

export default function Choose(): ReactElement {
  return (
    <>
      <div className="columns choose">
        {Object.values(patterns).map((about) => {
          const choice = choices[about.number - 1]
          const price = prices[about.number - 1]
          return (
            choice &&
            price && <Card key={about.number} about={about} choice={choice} price={price} />
          )
        })}
      </div>
      <p className="how">
        In all four, a total that several people change, such as stock, needs a named write.{' '}
        <a href={linkTo({ experiment: 'two-tills', room: place.current().room })}>
          See why: Two tills
        </a>
      </p>
    </>
  )
}

interface CardProps {
  about: About
  choice: Choice
  price: Price
}

function Card({ about, choice, price }: CardProps): ReactElement {
  return (
    <Column about={about} heading={about.name}>
      <p className="how">{about.summary}</p>
      <div>
        <p className="when">{`Choose it when ${choice.when}`}</p>
        <p className="examples">{`Such as ${choice.examples}`}</p>
      </div>
      <ul className="promises">
        {answersOf(about.number).map(([words, verdict]) => (
          <li key={words} data-kept={verdict !== 'no'}>
            <b>{verdict === 'no' ? 'no' : 'yes'}</b>{' '}
            <span>{verdict === 'with keepRows' ? `${words}, ${verdict}` : words}</span>
          </li>
        ))}
      </ul>
      <p className="price">{`Download: ${describeDownload(price.download)}`}</p>
    </Column>
  )
}

import { answersOf, type Choice, choices } from '@write-patterns/model/choices'
import { type About, patterns } from '@write-patterns/ui/patterns'
import type { ReactElement } from 'react'
import { Column } from '../column.tsx'
import './choose.css'

export default function Choose(): ReactElement {
  return (
    <div className="columns choose">
      {Object.values(patterns).map((about) => {
        const choice = choices[about.number - 1]
        return choice && <Card key={about.number} about={about} choice={choice} />
      })}
    </div>
  )
}

function Card({ about, choice }: { about: About; choice: Choice }): ReactElement {
  return (
    <Column about={about} heading={about.name}>
      <div>
        <p className="when">{`Choose it when ${choice.when}`}</p>
        <p className="examples">{`Such as ${choice.examples}`}</p>
      </div>
      <ul className="promises">
        {answersOf(about.number).map(([words, isKept]) => (
          <li key={words} data-kept={isKept}>
            <b>{isKept ? 'yes' : 'no'}</b> <span>{words}</span>
          </li>
        ))}
      </ul>
      <dl className="price">
        <dt>Price</dt>
        <dd>
          <b>{choice.download}</b>
          <span>{`, ${choice.lines} lines`}</span>
        </dd>
        <dt>Memory</dt>
        <dd>{choice.memory}</dd>
      </dl>
    </Column>
  )
}

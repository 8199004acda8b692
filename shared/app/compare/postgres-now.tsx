import { useStore } from '@write-patterns/client'
import { SignInContext } from '@write-patterns/ui/sign-in'
import { type ReactElement, useContext } from 'react'
import { lineup } from '../lineup.ts'
import { place } from '../place.ts'
import { comparisonOf } from './comparison.ts'

const MAX_SHOWN: number = 12

export function PostgresNow(): ReactElement {
  const { postgres, isUnreachable } = useStore(comparisonOf(useStore(place).client).findings)
  const count = postgres?.rows.size
  const latest = [...(postgres?.rows.values() ?? [])].slice(-MAX_SHOWN).reverse()
  const amount = `${count?.toLocaleString('en')} ${count === 1 ? 'todo' : 'todos'}`
  const why = useContext(SignInContext)?.isNeeded
    ? 'Sign in to read Postgres'
    : 'Postgres cannot be read'
  const unknown = isUnreachable ? why : 'Reading Postgres…'

  return (
    <div className="postgres">
      <div>
        <strong>{postgres ? `Postgres holds ${amount}` : unknown}</strong>
        <p>
          {isUnreachable
            ? 'Nothing is compared until it can be read.'
            : `${lineup.length > 1 ? 'One list for all the panels' : 'The list itself'}.${count ? ' The newest are:' : ''}`}
        </p>
      </div>
      <p className="stored" translate="no">
        {latest.map(({ id, title, completed }) => (
          <bdi key={id} title={title}>{`${completed ? '✓ ' : ''}${title} `}</bdi>
        ))}
      </p>
    </div>
  )
}

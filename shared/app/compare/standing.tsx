import { useStore } from '@write-patterns/client'
import type { MouseEvent, ReactElement } from 'react'
import { place } from '../place.ts'
import { comparisonOf } from './comparison.ts'
import type { Difference, Kind } from './differences.ts'

const MAX_NAMED: number = 2

/** The gravest first. */
const WORDS: [kind: Kind, word: string][] = [
  ['lost', 'LOST'],
  ['pending', 'pending'],
  ['behind', 'behind'],
]

/** How one panel stands against Postgres. */
export function Standing({ pattern }: { pattern: number }): ReactElement {
  const comparison = comparisonOf(useStore(place).client)
  const { differences, isUnreachable, postgres } = useStore(comparison.findings)
  const found = differences[pattern]
  const counts = WORDS.map(([kind, word]) => {
    return { kind, word, count: found?.filter((each) => each.kind === kind).length ?? 0 }
  }).filter(({ count }) => count > 0)
  const standing = found ? (counts[0]?.kind ?? 'in-step') : 'unknown'
  const unknown = isUnreachable ? 'Cannot tell' : 'Checking…'

  function forgetLost({ currentTarget }: MouseEvent): void {
    currentTarget.closest('.cell')?.querySelector('input')?.focus()
    comparison.forgetLost(pattern)
  }

  return (
    <div className="standing" data-standing={standing} data-of={pattern}>
      <p className="verdict">
        {counts.map(({ kind, word, count }) => (
          <strong key={kind} data-kind={kind}>{`${count.toLocaleString('en')} ${word} `}</strong>
        ))}
        {counts.length === 0 && <strong>{found ? 'In step' : unknown}</strong>}
        {standing === 'lost' && (
          <button type="button" onClick={forgetLost}>
            Got it
          </button>
        )}
      </p>
      {found?.length === 0 && <p className="hint">{`Has ${allOf(postgres?.rows.size)}.`}</p>}
      {found?.slice(0, MAX_NAMED).map((difference) => (
        <Named key={`${difference.kind} ${difference.key}`} difference={difference} />
      ))}
    </div>
  )
}

function allOf(count = 0): string {
  return count > 1
    ? `all ${count.toLocaleString('en')} todos in Postgres`
    : 'just what Postgres holds'
}

function Named({
  difference: { kind, verb, title, remark },
}: {
  difference: Difference
}): ReactElement {
  return (
    <p className="difference" data-kind={kind}>
      <span>{`${verb} `}</span>
      <bdi translate="no" title={title}>{`“${title}” `}</bdi>
      <em>{remark}</em>
    </p>
  )
}

import { patterns } from '@write-patterns/ui/patterns'
import { type CSSProperties, type ReactElement, useState } from 'react'
import { usualCode } from '../usual/about.ts'
import type { Observation } from './stage.ts'

/** A card for each panel, which takes a prediction and then says what was seen. */
export function Verdicts({ observed }: { observed?: Observation[] }): ReactElement {
  const [predicted, setPredicted] = useState<Record<number, boolean>>({})
  const hasPredicted = Object.keys(predicted).length > 0

  return (
    <div className="verdicts" aria-live="polite">
      {[usualCode, ...Object.values(patterns)].map(({ number, name }) => {
        const observation = observed?.[number]
        const accent = { '--wp-accent': `var(--wp-${number}, var(--wp-text))` } as CSSProperties
        return (
          <div key={number} style={accent} data-column={number}>
            <span className="wp-number">{number}</span>
            <span className="verdict-name">{name}</span>
            {observation ? (
              <Verdict
                observation={observation}
                prediction={hasPredicted ? !!predicted[number] : undefined}
              />
            ) : (
              <label>
                <input
                  type="checkbox"
                  aria-label={`I predict yes for ${number === 0 ? 'the usual code' : `pattern ${number}`}`}
                  onChange={({ target }) =>
                    setPredicted({ ...predicted, [number]: target.checked })
                  }
                />
                I predict yes
              </label>
            )}
          </div>
        )
      })}
    </div>
  )
}

interface Props {
  observation: Observation
  prediction?: boolean
}

export function Verdict({ observation: [answer, seen], prediction }: Props): ReactElement {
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

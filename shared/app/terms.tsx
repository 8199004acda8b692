import type { ReactElement } from 'react'

const TERMS = {
  pending: 'queued, sending, then accepted by Postgres',
  accepted: 'Postgres stored it',
  synced: 'back in the page',
  shape: 'the synced rows, and the stream of their changes',
  txid: 'Postgres’s number for a write',
  receipt: 'the server’s note of a write, so that retries apply once',
} as const

export function Terms({ of }: { of: (keyof typeof TERMS)[] }): ReactElement {
  return (
    <dl className="terms">
      {of.map((term) => (
        <div key={term}>
          <dt>{`${term}:`}</dt> <dd>{TERMS[term]}</dd>
        </div>
      ))}
    </dl>
  )
}

import type { ReactElement } from 'react'

const TERMS = {
  queued: 'not sent yet',
  accepted: 'Postgres stored it',
  synced: 'it has come back',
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

// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import { type Notice, noticesOf, type Writes } from './sync/client/writes'

export function Notices({ writes, trouble }: { writes: Writes; trouble?: string }) {
  const { pending, problem, stuck } = writes
  return (
    <>
      <p>{pending.length} waiting to sync</p>
      {(problem ?? trouble) && <p role="alert">{problem ?? trouble}</p>}
      {stuck && (
        <p role="alert">
          {stuck.status === 401 ? 'Sign in to send your changes.' : stuck.message}
          <button type="button" onClick={stuck.withdraw}>
            Withdraw the oldest
          </button>
        </p>
      )}
      {noticesOf(writes).map((notice) => (
        <p key={notice.id} role="alert">
          {notice.writes.map(describe).join(', ')}: {notice.message}
          {notice.code !== 'not_found' && (
            <button type="button" onClick={() => resend(notice)}>
              Resend
            </button>
          )}
          <button type="button" onClick={notice.dismiss}>
            Dismiss
          </button>
        </p>
      ))}
    </>
  )
}

function describe({ value, original }: Notice['writes'][number]) {
  const row = { ...original, ...value }
  return String(row.name ?? row.amount)
}

function resend(notice: Notice) {
  const row = notice.writes[0]?.value
  if (typeof row?.name !== 'string') return notice.resend()
  const name = prompt('Name', row.name)
  if (name) notice.resend({ [row.id]: { name } })
}

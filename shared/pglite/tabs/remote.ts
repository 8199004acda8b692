import { v4 as uuid } from 'uuid'
import type { Call, Output, Remote } from './protocol.ts'

/** Gives a way of making calls, and one of listening, the form of a database. */
export function remote(send: (call: Call) => Promise<Output[]>, listen: Remote['listen']): Remote {
  const read: Remote['read'] = (statements) => send({ type: 'read', id: uuid(), statements })
  return {
    read,
    listen,
    scrub: () => send({ type: 'scrub', id: uuid(), statements: [] }),
    replay: () => send({ type: 'replay', id: uuid(), statements: [] }),
    query: (...statement) => read([statement]).then(rowsOf),
    together: (statements) => send({ type: 'together', id: uuid(), statements }).then(rowsOf),
    transact: (id, statements) => send({ type: 'transact', id, statements }).then(rowsOf),
  }
}

function rowsOf([answer]: Output[]): unknown[] {
  if (!answer || 'error' in answer) throw new Error(answer?.error)
  return answer.rows
}

import { type Client, useStore } from '@write-patterns/client'
import { useLiveQuery } from '@write-patterns/pglite'
import { todosDatabase } from '@write-patterns/through-the-db/use-todos'
import { type ReactElement, useEffect, useState } from 'react'
import { Scrollable } from '../scrollable.tsx'
import { checkSql } from './check-sql.ts'

// Loaded together, so that the tables can be opened in the middle of an outage.
export { todosDatabase, useTodos } from '@write-patterns/through-the-db/use-todos'

const TABLES: Record<string, string> = {
  todos: 'The view that the app uses: synced rows, with local ones on top.',
  todos_synced: 'The rows as the server last gave them.',
  todos_local: 'What pending writes have changed.',
  changes: 'The outbox: writes that have not yet synced.',
  shapes: 'How far each shape, the stream of one table, has been read.',
}
const MAX_ROWS: number = 50

type Answer = { rows: unknown[] } | { error: string }

function answerOf(work: Promise<unknown[]>): Promise<Answer> {
  return work.then(
    (rows) => ({ rows }),
    (error: Error) => ({ error: error.message }),
  )
}

export default function LocalDatabase({ client }: { client: Client }): ReactElement {
  const db = todosDatabase(client)
  // One of these changes whenever any of the tables does.
  const outbox = useStore(db.live.outbox)
  const { rows } = useLiveQuery(db, 'SELECT')
  const [table, setTable] = useState('changes')
  const [contents, setContents] = useState<Answer>()
  const [result, setResult] = useState<Answer>()

  useEffect(() => {
    if (outbox.ready && rows.length > 0)
      void answerOf(db.query(`SELECT * FROM ${table} LIMIT ${MAX_ROWS}`)).then(setContents)
  }, [db, table, outbox, rows])

  function run(form: HTMLFormElement): void {
    const sql = String(new FormData(form).get('sql'))
    void answerOf(checkSql(db, sql).then(() => db.transact(sql))).then(setResult)
  }

  return (
    <div className="local-database">
      <div className="column">
        <h3>Pattern 4's tables</h3>
        <div className="choices" translate="no">
          {Object.keys(TABLES).map((name) => (
            <button
              key={name}
              type="button"
              aria-pressed={name === table}
              onClick={() => setTable(name)}
            >
              {name}
            </button>
          ))}
        </div>
        <p className="hint">{TABLES[table]}</p>
        {contents && <Rows label={`Rows of ${table}`} answer={contents} />}
      </div>
      <form
        className="column"
        onSubmit={(event) => {
          event.preventDefault()
          run(event.currentTarget)
        }}
      >
        <h3>SQL on the local database</h3>
        <p className="hint">
          One statement at a time. A write to the view "todos" syncs like any other.
        </p>
        <textarea
          name="sql"
          translate="no"
          aria-label="SQL"
          rows={3}
          spellCheck={false}
          defaultValue="UPDATE todos SET completed = NOT completed RETURNING title, completed"
        />
        <button type="submit" className="primary">
          Run SQL
        </button>
        <div aria-live="polite">{result && <Rows label="Result" answer={result} />}</div>
      </form>
    </div>
  )
}

function Rows({ label, answer }: { label: string; answer: Answer }): ReactElement {
  if ('error' in answer) return <p className="error">{answer.error}</p>
  const rows = answer.rows
    .slice(0, MAX_ROWS)
    .map((row, number) => ({ number, cells: Object.entries(row ?? {}) }))
  if (!rows[0]) return <p className="hint">No rows.</p>

  return (
    <Scrollable label={label}>
      <table translate="no">
        <thead>
          <tr>
            {rows[0].cells.map(([name]) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ number, cells }) => (
            <tr key={number}>
              {cells.map(([name, value]) => (
                <td key={name}>{textOf(value)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length === MAX_ROWS && (
        <p className="hint">Only the first {MAX_ROWS} rows are shown.</p>
      )}
    </Scrollable>
  )
}

function textOf(value: unknown): string {
  if (typeof value !== 'object') return String(value)
  return JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? String(part) : part))
}

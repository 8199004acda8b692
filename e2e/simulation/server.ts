import { randomUUID } from 'node:crypto'
import { migrate } from '@write-patterns/api'
import { allow, changesFormat, createWriter, Rejected } from '@write-patterns/writer'
import { startTestPostgres } from '../support/database.ts'
import { createStream } from './stream.ts'
import { items, lists, perTable, SCHEMA, TABLES } from './tables.ts'

const HISTORY = `
  CREATE TABLE history (
    seq bigserial, txid bigint DEFAULT pg_current_xact_id()::text::bigint,
    owner text, "table" text, operation text, value jsonb
  );
  CREATE INDEX ON history (owner);
  CREATE INDEX ON items (list_id);
  CREATE FUNCTION record() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    INSERT INTO history (owner, "table", operation, value)
    VALUES (coalesce(NEW.owner, OLD.owner), TG_TABLE_NAME, lower(TG_OP), to_jsonb(coalesce(NEW, OLD)));
    RETURN NULL;
  END $$;`

const onTheServer = ({ name }) => `
  ALTER TABLE ${name} ADD owner text NOT NULL, ADD write_id uuid, ADD CHECK (title NOT LIKE 'forbidden%');
  CREATE INDEX ON ${name} (owner);
  CREATE TRIGGER record AFTER INSERT OR UPDATE OR DELETE ON ${name} FOR EACH ROW EXECUTE FUNCTION record();`

function rulesFor({ name, schema }, references = {}) {
  const columns = Object.keys(schema.shape)
  return allow({
    table: name,
    schema,
    accept: { insert: columns, update: columns.filter((column) => column !== 'id'), delete: true },
    scope: ({ owner }) => ({ owner }),
    references,
    writeIdColumn: 'write_id',
    check({ values }) {
      if (values.title?.startsWith('#reject')) throw new Rejected('refused', 'No.')
    },
  })
}

/**
 * The real writer on a real Postgres. The streams are read from a history table, not from the sync
 * service, so that a history alone decides when each client hears of each transaction.
 */
export async function startServer() {
  const db = await startTestPostgres()
  await migrate(db.pool)
  await db.pool.query(SCHEMA + HISTORY + TABLES.map(onTheServer).join(''))
  const parent = rulesFor(lists)
  const writer = createWriter({
    pool: db.pool,
    tables: [parent, rulesFor(items, { list_id: parent })],
    caller: ({ owner }) => owner,
  })

  /** The server as one new user finds it. */
  function openAccount() {
    const owner = randomUUID()
    async function takeSeat({ id, call }) {
      const [taken] = await db.rows(
        `UPDATE lists SET seats = seats - 1, write_id = $1 WHERE id = $2 AND owner = $3 AND seats > 0
         RETURNING pg_current_xact_id()::text::int AS txid`,
        [id, call.args.id, owner],
      )
      const error = { code: 'refused', message: 'Sold out.' }
      return taken ? { id, status: 'accepted', ...taken } : { id, status: 'rejected', error }
    }
    const account = {
      /** Every row change so far: `{txid, table, operation, value}`. */
      log: [],
      /** Each key's first outcome, in the order decided, with how far each stream had come by then. */
      outcomes: new Map(),
      streams: perTable(({ name }) => createStream(name, () => account.log)),
      async apply(transactions) {
        const found = perTable(({ name }) => account.streams[name].end())
        const results = transactions[0].call
          ? [account.outcomes.get(transactions[0].id) ?? (await takeSeat(transactions[0]))]
          : await writer.apply(changesFormat({ transactions }), { owner })
        account.log = await db.rows(
          'SELECT txid::int, "table", operation, value FROM history WHERE owner = $1 ORDER BY seq',
          [owner],
        )
        for (const result of results)
          if (!account.outcomes.has(result.id))
            account.outcomes.set(result.id, { ...result, found })
        return results
      },
      stored: (name) => db.rows(`SELECT * FROM ${name} WHERE owner = $1`, [owner]),
    }
    return account
  }

  return { openAccount, stop: db.stop }
}

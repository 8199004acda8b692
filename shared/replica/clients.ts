import type { ApiTable } from '@write-patterns/model/schema'
import { literal, quote } from '@write-patterns/pglite/sql'
import { OUTDATE_SNAPSHOTS, TAKE_TURN } from './turn.ts'

export const ROLE: string = 'app'

// Clients may change the views alone, so the triggers act for them with the owner's rights.
const AS_OWNER: string = 'SECURITY DEFINER SET search_path = pg_catalog, pg_temp'

/** The parts of a statement that are not its own words: strings, quoted names and comments. */
const QUOTED: string = String.raw`\me'(\\.|''|[^'\\])*'|'[^']*'|"[^"]*"|\$[a-z_]\w*\$.*\$[a-z_]\w*\$|\$\$.*\$\$|--[^\n]*|/\*.*\*/`

/** What pattern 4 needs in order to serve many connections, and strangers. It can be run again. */
export function forClients(tables: ApiTable[]): string {
  return `
-- The key comes from the transaction itself, when it takes its turn.
CREATE OR REPLACE FUNCTION sync.transaction_id() RETURNS uuid LANGUAGE plpgsql ${AS_OWNER} AS $$
BEGIN
  RETURN (SELECT transaction_id FROM stored.turn WHERE xid = pg_current_xact_id_if_assigned());
END $$;

CREATE OR REPLACE FUNCTION sync.take_turn() RETURNS trigger LANGUAGE plpgsql ${AS_OWNER} AS $$
DECLARE
  id uuid := gen_random_uuid();
  previous uuid;
BEGIN
  PERFORM ${TAKE_TURN};
  SELECT transaction_id INTO previous FROM stored.turn WHERE xid <> pg_current_xact_id();
  IF NOT FOUND THEN RETURN NULL; END IF;
  UPDATE stored.turn SET xid = pg_current_xact_id(), transaction_id = id;
  INSERT INTO stored.receipts (id) VALUES (id);
  PERFORM set_config('sync.wrote_last', (previous::text = current_setting('sync.last_written', true))::text, true);
  PERFORM set_config('sync.last_written', id::text, false);
  RETURN NULL;
END $$;
INSERT INTO stored.receipts (id) SELECT transaction_id FROM stored.changes ON CONFLICT DO NOTHING;

-- Postgres refuses the other forms on a view, but takes DO NOTHING and then ignores it.
CREATE OR REPLACE FUNCTION sync.refuse_on_conflict() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF regexp_replace(current_query(), TG_ARGV[0], ' ', 'gi') ~* '\\mon\\s+conflict\\s+do\\M' THEN
    RAISE feature_not_supported USING MESSAGE = 'ON CONFLICT does not work on a view. Use INSERT … SELECT … WHERE NOT EXISTS.';
  END IF;
  RETURN NULL;
END $$;

CREATE OR REPLACE FUNCTION sync.refuse_unaccepted() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  accepted jsonb := TG_ARGV[0]::jsonb -> NEW.table_name -> NEW.operation;
  forbidden text;
BEGIN
  -- An exported row names the write that made it. The server marks the new row with this one.
  IF NEW.operation = 'insert' AND NOT accepted ? 'write_id' THEN
    NEW.value := NEW.value - 'write_id';
    NEW.original := NEW.original - 'write_id';
  END IF;
  forbidden := (SELECT min(name) FROM jsonb_object_keys(NEW.value) name
                WHERE NOT accepted ? name AND (NEW.operation = 'insert'
                  OR NOT EXISTS (SELECT FROM stored.shapes WHERE table_name = NEW.table_name AND name = ANY (key))));
  IF accepted IS NULL THEN
    RAISE insufficient_privilege USING MESSAGE = format('The server accepts no %s in "%s".', NEW.operation, NEW.table_name);
  ELSIF forbidden IS NOT NULL THEN
    RAISE insufficient_privilege USING MESSAGE = format('The server does not let an %s set "%s".', NEW.operation, forbidden);
  END IF;
  RETURN NEW;
END $$;
CREATE OR REPLACE TRIGGER refuse_unaccepted BEFORE INSERT ON stored.changes FOR EACH ROW
EXECUTE FUNCTION sync.refuse_unaccepted(${literal(JSON.stringify(Object.fromEntries(tables.map(({ name, accept }) => [name, accept]))))});

CREATE OR REPLACE FUNCTION sync.notify() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  ${OUTDATE_SNAPSHOTS};
  PERFORM pg_notify(TG_ARGV[0], '');
  RETURN NULL;
END $$;

CREATE OR REPLACE VIEW sync.pending AS
SELECT transaction_id, table_name, operation, value, status FROM stored.changes WHERE status <> 'rejected' ORDER BY seq;
CREATE OR REPLACE VIEW sync.rejected AS
SELECT id AS transaction_id, error ->> 'message' AS reason, error ->> 'code' AS code, writes
FROM sync.transactions WHERE status = 'rejected' ORDER BY seq;

CREATE OR REPLACE FUNCTION sync.wait(id uuid DEFAULT nullif(current_setting('sync.last_written', true), '')::uuid)
RETURNS text LANGUAGE plpgsql ${AS_OWNER} AS $$
BEGIN
  IF id IS NULL THEN RAISE 'This connection has written nothing. Give the id of a transaction.'; END IF;
  IF sync.transaction_id() IS NOT NULL OR current_setting('transaction_isolation') <> 'read committed' THEN
    RAISE 'Commit first: nothing can sync while this transaction is open.';
  END IF;
  IF NOT EXISTS (SELECT FROM stored.receipts r WHERE r.id = wait.id) THEN
    RAISE no_data_found USING MESSAGE = format('This replica knows of no committed transaction %s.', id);
  END IF;
  WHILE EXISTS (SELECT FROM stored.changes WHERE transaction_id = id AND status <> 'rejected') LOOP
    PERFORM pg_sleep(0.02);
  END LOOP;
  RETURN coalesce('rejected: ' || coalesce(
    (SELECT error ->> 'message' FROM stored.changes WHERE transaction_id = id LIMIT 1),
    (SELECT answer -> 'error' ->> 'message' FROM stored.receipts r WHERE r.id = wait.id)), 'synced');
END $$;

CREATE TABLE IF NOT EXISTS sync.to_withdraw (id uuid);
CREATE OR REPLACE FUNCTION sync.withdraw(id uuid) RETURNS void LANGUAGE sql ${AS_OWNER}
AS $$ INSERT INTO sync.to_withdraw SELECT $1 FROM stored.changes WHERE transaction_id = $1 AND status = 'queued' LIMIT 1 $$;

${tables.map(forTable).join('')}

ALTER FUNCTION sync.write_through_view ${AS_OWNER} SET extra_float_digits = 1 SET enable_seqscan = off
  SET plan_cache_mode = force_generic_plan;
ALTER FUNCTION sync.dismiss ${AS_OWNER};
REVOKE ALL ON ALL FUNCTIONS IN SCHEMA sync FROM PUBLIC;
GRANT EXECUTE ON FUNCTION sync.left_out, sync.take_left_out, sync.new_key, sync.is_predicting, sync.transaction_id,
  sync.wait, sync.dismiss, sync.withdraw TO ${ROLE};
-- pg_dump reads everything.
GRANT USAGE ON SCHEMA sync, declared, stored TO ${ROLE};
GRANT SELECT ON ALL TABLES IN SCHEMA public, sync, declared, stored TO ${ROLE};
GRANT SELECT ON ALL SEQUENCES IN SCHEMA stored TO ${ROLE};
${OUTDATE_SNAPSHOTS};`
}

function forTable({ name, key, columns, accept }: ApiTable): string {
  const settable = [...key, ...(accept.insert ?? []), ...(accept.update ?? [])]
  const compared = columns.map((column) => column.name).filter((each) => settable.includes(each))
  const textOf = (row: string): string =>
    `ROW(${compared.map((column) => `${row}.${quote(column)}`)})::text`
  const keyOf = (row: string): string => key.map((column) => `${row}.${quote(column)}`).join()
  const view = `public.${quote(name)}`
  const refuseStale = `sync.${quote(`${name}_fresh`)}`
  const notifiers = ['local', 'synced'].map(
    (
      part,
    ) => `CREATE OR REPLACE TRIGGER notify AFTER INSERT OR DELETE ON sync.${quote(`${name}_${part}`)}
      EXECUTE FUNCTION sync.notify(${literal(name)});`,
  )

  return `
-- A view takes no row locks, so a statement that waited for its turn may have read an old row.
-- Only another client's change matters. One that sync brought might as well have come a moment later.
CREATE OR REPLACE FUNCTION ${refuseStale}() RETURNS trigger LANGUAGE plpgsql ${AS_OWNER} AS $$
BEGIN
  IF NOT EXISTS (SELECT FROM ${view} v WHERE (${keyOf('v')}) = (${keyOf('OLD')}) AND ${textOf('v')} = ${textOf('OLD')}) THEN
    -- A join that matches a row twice changes it once, as it would in a table.
    IF EXISTS (SELECT FROM stored.changes WHERE (table_name, row_id, transaction_id) = (TG_TABLE_NAME, sync.id_of(OLD), sync.transaction_id())) THEN
      RETURN NULL;
    END IF;
    IF current_setting('sync.wrote_last', true) IS DISTINCT FROM 'true' THEN
      RAISE serialization_failure USING MESSAGE = 'Another transaction changed this row first. Try again.';
    END IF;
  END IF;
  RETURN coalesce(NEW, OLD);
END $$;
CREATE OR REPLACE TRIGGER refuse_stale INSTEAD OF UPDATE OR DELETE ON ${view} FOR EACH ROW EXECUTE FUNCTION ${refuseStale}();
CREATE OR REPLACE TRIGGER take_turn BEFORE INSERT OR UPDATE OR DELETE ON ${view} EXECUTE FUNCTION sync.take_turn();
CREATE OR REPLACE TRIGGER refuse_on_conflict BEFORE INSERT ON ${view} WHEN (current_query() ILIKE '%conflict%')
  EXECUTE FUNCTION sync.refuse_on_conflict(${literal(QUOTED)});
${notifiers.join('\n')}
-- This fails, and the tables stay as they were, if an unsent write does not fit the new columns.
SELECT count(jsonb_populate_record(NULL::${view},
  CASE operation WHEN 'insert' THEN coalesce(original, '{}') ELSE '{}' END || value))
FROM stored.changes WHERE table_name = ${literal(name)} AND status <> 'rejected';
GRANT SELECT, INSERT, UPDATE, DELETE ON ${view} TO ${ROLE};`
}

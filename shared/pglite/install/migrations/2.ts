/** All that must outlast an upgrade. It replaces 1.sql, whose contents it takes over if they exist. */
export const FORMAT_2: string = `
CREATE SCHEMA stored;
CREATE SCHEMA sync;

-- The change log: every write that has not yet synced, and every rejection not yet dismissed.
CREATE TABLE stored.changes (
  seq bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  transaction_id uuid NOT NULL,
  table_name text NOT NULL,
  row_id text NOT NULL,
  operation text NOT NULL,
  value jsonb NOT NULL,
  original jsonb,
  status text NOT NULL DEFAULT 'queued',
  txid bigint,
  silent text[] NOT NULL DEFAULT '{}',
  error jsonb
);
CREATE INDEX ON stored.changes (row_id);
CREATE INDEX ON stored.changes (transaction_id);

-- Where each table's stream is.
CREATE TABLE stored.shapes (
  table_name text PRIMARY KEY,
  is_parent boolean NOT NULL DEFAULT false,
  ready boolean NOT NULL DEFAULT false,
  position jsonb,
  snapshot jsonb,
  last_txid bigint
);

-- The txids that each stream has brought while changes were pending.
CREATE TABLE stored.txids (table_name text, txid bigint, PRIMARY KEY (table_name, txid));

-- One row: the last change in the request that is on its way.
CREATE TABLE stored.sender AS SELECT 0::bigint AS sending_through;

-- Local receipts, for a tab that repeats a transaction because the leading tab went away.
CREATE TABLE stored.receipts (id uuid PRIMARY KEY, made_at timestamptz NOT NULL DEFAULT now());

DO $$
DECLARE
  -- Format 1 had a single table.
  name text := (SELECT left(tablename, -7) FROM pg_tables
                WHERE schemaname = 'public' AND tablename LIKE '%\\_synced');
BEGIN
  IF name IS NULL THEN RETURN; END IF;
  INSERT INTO stored.changes (transaction_id, table_name, row_id, operation, value, original, status, txid, error)
  SELECT transaction_id, name, row_id, operation, value, original, status, txid, error
  FROM public.changes ORDER BY seq;
  INSERT INTO stored.shapes (table_name, ready, position, snapshot)
  SELECT name, ready, position, snapshot FROM public.sync_state;
  INSERT INTO stored.txids SELECT name, txid FROM public.synced_txids;
  INSERT INTO stored.receipts TABLE public.local_transactions;

  EXECUTE format('ALTER TABLE public.%I SET SCHEMA sync', name || '_synced');
  EXECUTE format('DROP TABLE public.%I CASCADE', name || '_local');
  DROP TABLE public.changes, public.sync_state, public.synced_txids, public.local_transactions CASCADE;
  DROP FUNCTION IF EXISTS announce, read_rows, rebase, in_snapshot, retire, next_transactions,
    mark_sending, record_results, apply_batch, log_change, write_through_view, refuse_direct_write CASCADE;
END $$;
`

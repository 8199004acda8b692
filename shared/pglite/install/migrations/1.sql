-- What the server has, as far as the stream has come. Only apply_batch writes here.
CREATE TABLE todos_synced (
  id uuid PRIMARY KEY,
  title text NOT NULL,
  completed boolean NOT NULL,
  created_at timestamptz NOT NULL
);

-- The change log: every write that has not yet synced, and every rejection not yet dismissed.
CREATE TABLE changes (
  seq bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  transaction_id uuid NOT NULL,
  row_id uuid NOT NULL,
  operation text NOT NULL,
  value jsonb NOT NULL,
  original jsonb,
  status text NOT NULL DEFAULT 'queued',
  txid bigint,
  error jsonb
);
CREATE INDEX ON changes (row_id);
CREATE INDEX ON changes (transaction_id);

-- The shadow: each row that has pending changes, with those applied. No fields means deleted.
CREATE TABLE todos_local (id uuid PRIMARY KEY, fields jsonb);

-- The app reads and writes only this.
CREATE VIEW todos AS
  SELECT * FROM todos_synced s WHERE NOT EXISTS (SELECT FROM todos_local l WHERE l.id = s.id)
  UNION ALL
  SELECT l.id, t.title, t.completed, t.created_at
  FROM todos_local l, jsonb_populate_record(NULL::todos_synced, l.fields) t
  WHERE l.fields IS NOT NULL;
ALTER VIEW todos ALTER id SET DEFAULT gen_random_uuid();
ALTER VIEW todos ALTER completed SET DEFAULT false;
ALTER VIEW todos ALTER created_at SET DEFAULT now();

-- One row: where the stream is, and the last change in the request that is on its way.
CREATE TABLE sync_state (
  ready boolean NOT NULL DEFAULT false,
  position jsonb,
  snapshot jsonb,
  sending_through bigint NOT NULL DEFAULT 0
);
INSERT INTO sync_state DEFAULT VALUES;

-- The txids that the stream has brought while changes were pending.
CREATE TABLE synced_txids (txid bigint PRIMARY KEY);

-- Local receipts, for a tab that repeats a transaction because the leading tab went away.
CREATE TABLE local_transactions (id uuid PRIMARY KEY, made_at timestamptz NOT NULL DEFAULT now());

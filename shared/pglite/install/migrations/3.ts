/** Rows with any key, named writes, writes for other `params`, and what a repeated transaction is told. */
export const FORMAT_3: string = `
ALTER TABLE stored.changes
  -- The rest of its transaction's fields, as JSON. A transaction with no writes has one row, for no table.
  ADD notes jsonb NOT NULL DEFAULT coalesce(nullif(current_setting('sync.notes', true), ''), '{}')::jsonb,
  ADD unsendable jsonb,
  -- It is sent, but is not laid over the rows: it is for other params, or does not fit its table now.
  ADD is_hidden boolean NOT NULL DEFAULT false,
  -- The synced rows hold it, though its txid will not say so.
  ADD is_vouched boolean NOT NULL DEFAULT false;
ALTER TABLE stored.shapes ADD key text[] NOT NULL DEFAULT '{id}', DROP last_txid;
-- What the rows were fetched with.
ALTER TABLE stored.sender ADD params text;
ALTER TABLE stored.receipts ADD rows text, ADD answer jsonb;
`

-- One row for every idempotency key, written by `once` in the same transaction as the work.
CREATE TABLE once_receipts (
  caller text NOT NULL,
  key uuid NOT NULL,
  digest text NOT NULL,
  -- Null only while the work runs. Not jsonb, which would reorder fields and refuse some strings.
  answer json,
  created_at timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (caller, key)
);

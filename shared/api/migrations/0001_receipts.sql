-- One row for every idempotency key, written in the same transaction as its writes.
CREATE TABLE write_receipts (
  scope text NOT NULL,
  id uuid NOT NULL,
  outcome jsonb NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (scope, id)
);

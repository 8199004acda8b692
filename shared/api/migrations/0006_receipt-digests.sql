-- Tells a repeat from other writes under the same key. A receipt without one answers any writes.
ALTER TABLE write_receipts ADD COLUMN IF NOT EXISTS digest text;

-- 1. Claim the key. This waits for any repeat that is running. If it gives a row, go to step 3.
INSERT INTO once_receipts (caller, key, digest) VALUES (:caller, :key, :digest)
ON CONFLICT DO NOTHING RETURNING pg_current_xact_id()::xid::text::bigint AS txid;

-- 2. This is a repeat. Send the stored answer, or a rejection if the digest is not yours, and stop.
SELECT digest, answer FROM once_receipts WHERE caller = :caller AND key = :key;

-- 3. Mark this point, and then do the work.
SAVEPOINT work;

-- 4. Only if you reject the write, undo the work.
ROLLBACK TO work;

-- 5. Store the answer as JSON. Then commit, and only then send it.
UPDATE once_receipts SET answer = :answer WHERE caller = :caller AND key = :key;

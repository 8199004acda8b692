DELETE FROM once_receipts WHERE created_at < now() - interval '1 year';

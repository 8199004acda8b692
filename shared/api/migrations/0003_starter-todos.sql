INSERT INTO todos (title, completed, created_at) VALUES
  ('Start the lab', true, now() - interval '3 seconds'),
  ('Cut the network', false, now() - interval '2 seconds'),
  ('Write, then reload', false, now() - interval '1 second');

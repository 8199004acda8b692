INSERT INTO todos (title, completed, created_at) VALUES
  ('Start the lab', true, now() - interval '3 seconds'),
  ('Cut the network, then write in each list', false, now() - interval '2 seconds'),
  ('Reload, and see which ones survive', false, now() - interval '1 second');

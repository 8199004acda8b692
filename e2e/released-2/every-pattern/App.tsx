// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import { Projects } from './projects'
import { useClient } from './sync/client/use-client'
import { expenses, projects } from './tables'

export default function App() {
  // Pass undefined while nobody is signed in. A new user gets a new client.
  const client = useClient({ user: 'me', tables: [projects, expenses] })
  return client ? <Projects client={client} /> : <p>Signing in…</p>
}

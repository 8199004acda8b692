// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import { Projects } from './projects'
import { createClient, defaultClient } from './sync/client/client.ts'
import { config } from './sync/client/config.ts'
import { expenses, projects } from './tables'

config.params = { from: 'config' }

const client = createClient({ user: 'me', tables: [projects, expenses], storage: () => 'kept' })

export default function Clients() {
  return (
    <>
      <div id="default" data-name={defaultClient.name}>
        <Projects client={defaultClient} />
      </div>
      <div id="created" data-name={client.name}>
        <Projects client={client} />
      </div>
      <button type="button" onClick={() => client.close()}>
        Close
      </button>
    </>
  )
}

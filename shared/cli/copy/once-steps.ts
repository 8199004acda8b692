/** What `add` prints for `once`. */
export function onceSteps(copy: string): string {
  return `Run ${copy}/once.sql on your database, or move it among your migrations.
Then wrap an endpoint's work, between your own BEGIN and COMMIT:

  import { once, Rejected } from '${copy}/once.ts'

  const answer = await once(db, { caller, key, as, request }, async () => {
    if (soldOut) throw new Rejected('refused', 'Sold out.')
    return result
  })

\`caller\` is the user's id, \`key\` the Idempotency-Key header, \`as\` the ?as= parameter, and
\`request\` the route and body. Commit, and then send the answer as JSON.
For whole endpoints, in Express and in Hono, see docs/once.md.
`
}

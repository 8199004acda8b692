import * as z from 'zod'

const nodeSchema = z.object({
  'Node Type': z.string(),
  Schema: z.string().optional(),
  get Plans() {
    return z.array(nodeSchema).optional()
  },
})
const explainedSchema = z.tuple([
  z.object({ 'QUERY PLAN': z.array(z.object({ Plan: nodeSchema })) }),
])

function writesPastViews(node: z.infer<typeof nodeSchema>): boolean {
  if (node['Node Type'] === 'ModifyTable' && node.Schema !== 'public') return true
  return node.Plans?.some(writesPastViews) ?? false
}

/**
 * Throws if the statement would change the tables behind the view, which would then show rows that
 * nothing will send. Its plan names all that it writes to, and what has no plan is not let through.
 */
export async function checkSql(
  db: { query(sql: string): Promise<unknown[]> },
  sql: string,
): Promise<void> {
  const rows = await db.query(`EXPLAIN (VERBOSE, FORMAT JSON) ${sql}`).catch((error: Error) => {
    throw new Error(`${error.message}. This box takes one SELECT, INSERT, UPDATE or DELETE.`)
  })
  const [{ 'QUERY PLAN': plans }] = explainedSchema.parse(rows)
  if (plans.some(({ Plan }) => writesPastViews(Plan)))
    throw new Error('Only sync may change this table. Write to the view "todos".')
}

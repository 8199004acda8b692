import { findRows } from './find.ts'
import type { Values } from './formats.ts'
import { nameOf, type Target } from './statements.ts'
import type { Attempt } from './traits.ts'

// As Postgres joins them: any permissive policy, and every restrictive one. The role 0 is PUBLIC.
const DELETE_CONDITION: string = `
  SELECT format('(%s) AND %s',
    coalesce(string_agg(own, ' OR ') FILTER (WHERE polpermissive), 'false'),
    coalesce(string_agg(own, ' AND ') FILTER (WHERE NOT polpermissive), 'true')) AS condition
  FROM pg_policy, format('(%s)', pg_get_expr(polqual, polrelid)) own
  WHERE polrelid = $1::regclass AND polcmd IN ('d', '*') AND polqual IS NOT NULL AND EXISTS (
    SELECT FROM unnest(polroles) role WHERE CASE role WHEN 0 THEN true ELSE pg_has_role(role, 'USAGE') END)`

/** Whether row-level security lets this row be deleted. A DELETE that does nothing does not say why. */
export async function mayDelete<Context>(
  attempt: Attempt<Context>,
  target: Target,
  key: Values,
): Promise<boolean> {
  const { rows } = await attempt.db.query<{ condition: string }>(DELETE_CONDITION, [nameOf(target)])
  const [found] = await findRows(
    attempt,
    target,
    { keys: [key] },
    () => `${rows[0]?.condition} AS allowed`,
  )
  return found?.selected.allowed === true
}

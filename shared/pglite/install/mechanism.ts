const RELATIONS = ['declared', 'view', 'synced', 'local'] as const
const KEYS = ['key', 'sameKey', 'keyOfChange'] as const
const PARTS = [...RELATIONS, ...KEYS, 'name', 'localColumns', 'parentsShow', 'triggerArgs'] as const

/** The pieces of SQL that differ from one of the app's tables to the next. */
export type Parts = Record<(typeof PARTS)[number], string>

/** The pattern's own SQL. */
export interface Mechanism {
  functions: string[]
  viewOf(parts: Parts): string
}

/** All that a database is made from. It is text, so that it can be posted to the worker. */
export interface Blueprint {
  /** The app's CREATE TABLEs. */
  schema: string
  functions: string
  /** Run for each table, with its parts in place of each `{{part}}`. */
  view: string
  /** The client's. Without them, the database stays with those that it had. */
  params?: string | undefined
}

export function blueprintOf(schema: string, { functions, viewOf }: Mechanism): Blueprint {
  const blanks = Object.fromEntries(PARTS.map((part) => [part, `{{${part}}}`])) as Parts
  return { schema, functions: functions.join(''), view: viewOf(blanks) }
}

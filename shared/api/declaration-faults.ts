import { operationSchema } from '@write-patterns/model/wire'
import * as z from 'zod'
import type { DeclaredTable } from './declare-table.ts'

export const actualSchema = z.object({
  columns: z.array(z.string()),
  /** The columns that only Postgres may fill. */
  generated: z.array(z.string()),
  key: z.array(z.string()),
  granted: z.record(operationSchema, z.boolean()),
})

/** A table as Postgres has it. */
export type Actual = z.infer<typeof actualSchema>

export function opennessOf<Context>({ rules, declaredShape }: DeclaredTable<Context>): string[] {
  if (rules.scope || rules.load || declaredShape) return []
  return [
    'it has no scope, shape or load, so its rows are open to every caller. If that is meant, add `shape: {}`.',
  ]
}

/** A `scope`, or a `shape` that is a function, is not checked: its columns take a request to find. */
export function faultsOf<Context>(table: DeclaredTable<Context>, actual: Actual): string[] {
  const { rules, declaredShape } = table
  const { accept, key, writeIdColumn, renamed = {} } = rules
  const synced = typeof declaredShape === 'function' ? undefined : declaredShape?.columns
  const accepted = [...(accept.insert ?? []), ...(accept.update ?? [])]
  const named: Record<string, string[]> = {
    key,
    accept: accepted,
    writeIdColumn: writeIdColumn ? [writeIdColumn] : [],
    references: Object.keys(rules.references ?? {}),
    renamed: Object.values(renamed),
    'shape.columns': synced ?? [],
    // An insert stores the schema's default for a column that it does not accept.
    schema: Object.keys(rules.schema.shape).filter((name) => ![...key, ...accepted].includes(name)),
  }

  const faults = Object.entries(named).flatMap(([field, columns]) =>
    columns
      .filter((column) => !actual.columns.includes(column))
      .map((column) => `${field} names ${column}, which is no column.${hint(column, actual)}`),
  )
  for (const column of accepted) {
    if (actual.generated.includes(column)) {
      faults.push(`accept names ${column}, which only Postgres may fill.`)
    }
    if (Object.hasOwn(renamed, column)) {
      faults.push(`accept names ${column}, which renamed gives as an old name.`)
    }
  }
  if (actual.key.length > 0 && [...key].sort().join() !== [...actual.key].sort().join()) {
    faults.push(`key is (${key.join(', ')}), but the primary key is (${actual.key.join(', ')}).`)
  }
  for (const column of key.filter((name) => synced && !synced.includes(name))) {
    faults.push(`shape.columns lacks ${column}, which is in the key.`)
  }
  for (const operation of operationSchema.options) {
    if (accept[operation] && !actual.granted[operation]) {
      faults.push(`accept has ${operation}, but the server's role lacks that GRANT.`)
    }
  }
  return faults
}

function hint(column: string, { columns }: Actual): string {
  const bare = (name: string): string => name.replaceAll('_', '').toLowerCase()
  const meant = columns.find((name) => bare(name) === bare(column))
  return meant ? ` Did you mean ${meant}?` : ''
}

import * as z from 'zod'

/**
 * A schema that was not made for sync: no table has an `id` or a `write_id`. The options are what a
 * deploy changes, and what an app can get wrong.
 */
export function schemaOf({
  sizeType = 'text',
  memberKey = 'person,team',
  sqlKey = memberKey,
} = {}) {
  const sql = `
    CREATE TABLE members (person text, team text, role text, PRIMARY KEY (${sqlKey}));
    CREATE TABLE shelves (number integer PRIMARY KEY, name text, size ${sizeType});
    CREATE TABLE tags (code text PRIMARY KEY, label text, org text);
    CREATE TABLE suppliers (uid uuid PRIMARY KEY, name text, rating float8, details jsonb);
    CREATE TABLE stock (
      shop integer,
      sku text,
      "left" integer,
      supplier uuid REFERENCES suppliers ON DELETE CASCADE,
      PRIMARY KEY (shop, sku)
    );`

  const text = z.string().nullish()
  const tables = [
    table('members', memberKey.split(','), { person: z.string(), team: z.string(), role: text }),
    table('shelves', ['number'], {
      number: z.int(),
      name: text,
      size: sizeType === 'text' ? text : z.int().nullish(),
    }),
    table('stock', ['shop', 'sku'], {
      shop: z.int(),
      sku: z.string(),
      left: z.int().min(0),
      supplier: z.guid().nullish(),
    }),
    table('suppliers', ['uid'], {
      uid: z.guid(),
      name: text,
      rating: z.number().nullish(),
      details: z.json().optional(),
    }),
    table('tags', ['code'], { code: z.string(), label: text }),
  ]
  return { sql, tables: Object.fromEntries(tables.map((each) => [each.name, each])) }
}

const table = (name, key, shape) => ({ name, key, schema: z.object(shape) })

const { tables } = schemaOf()

/** Each row as its table's name and its values, such as "stock 1 bolt 5". NULLs are left out. */
export function linesOf(rowsByTable) {
  const lines = Object.entries(rowsByTable).flatMap(([name, rows]) =>
    rows.map((row) => {
      const values = Object.keys(tables[name].schema.shape).map((column) => row[column])
      return [name, ...values.filter((value) => value != null)].join(' ')
    }),
  )
  return lines.sort()
}

import * as z from 'zod'

export const NOTES = 'CREATE TABLE notes (id uuid PRIMARY KEY, body text NOT NULL);'
export const SCHEMA = `${NOTES}
  CREATE TABLE stars (book text, page integer, count integer NOT NULL, PRIMARY KEY (book, page));`

export const notes = { name: 'notes', schema: z.object({ id: z.guid(), body: z.string() }) }
export const stars = {
  name: 'stars',
  key: ['book', 'page'],
  schema: z.object({ book: z.string(), page: z.int(), count: z.int() }),
}

export const idOf = (number: number) => `00000000-1111-4000-8000-${`${number}`.padStart(12, '0')}`

export const linesOf = (rows) => [
  ...rows.notes.toSorted((a, b) => (a.id < b.id ? -1 : 1)).map(({ body }) => body),
  ...rows.stars.map(({ book, page, count }) => `${book} ${page}: ${count}`).sort(),
]

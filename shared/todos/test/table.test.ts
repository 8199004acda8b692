import { expect, test } from 'vitest'
import { oldestFirst, todosTable } from '../table.ts'

test('times sort by their microseconds, however they are spelt', () => {
  const times = [
    '2030-01-01 00:00:00+00',
    '2030-01-01T00:00:00.000001+00:00',
    '2030-01-01T00:00:00.100Z',
    '2030-01-01 00:00:00.11+00',
    'infinity',
  ]
  const todos = times.map((created_at, index) =>
    todosTable.schema.parse({ id: `${9 - index}`, title: '', completed: false, created_at }),
  )
  expect(todos.toReversed().sort(oldestFirst)).toEqual(todos)
})

import { expect, test } from 'vitest'
import { identify, WrongKey } from '../read/identify.ts'

const header = JSON.stringify({
  person: { type: 'text', pk_index: 0 },
  team: { type: 'text', pk_index: 1 },
  role: { type: 'text' },
})

function reader(...key) {
  const { idOf } = identify({ name: 'members', key }, header, false)
  return (operation, person, team, role = undefined) =>
    idOf({ key: `${person}/${team}`, value: { person, team, role }, headers: { operation } })
}

test('a shorter key will do until two rows have it at once', () => {
  const read = reader('person')
  read('insert', 'ann', 'red')
  read('delete', 'ann', 'red')
  expect(read('insert', 'ann', 'blue')).toBe('ann')
  expect(() => read('insert', 'ann', 'red')).toThrow(WrongKey)
})

test('a key with a column that changes is refused, and does not double the row', () => {
  const read = reader('person', 'team', 'role')
  read('insert', 'ann', 'red', 'cook')
  expect(() => read('update', 'ann', 'red', 'lead')).toThrow(WrongKey)
})

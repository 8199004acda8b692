import { expect, test } from 'vitest'
import { columnsOf, WrongKey } from '../read/columns.ts'

const header = JSON.stringify({
  person: { type: 'text', pk_index: 0 },
  team: { type: 'text', pk_index: 1 },
  role: { type: 'text' },
})

function reader(...key) {
  const { read } = columnsOf('members', header, key)
  return (operation, person, team, role = undefined) =>
    read({ key: `${person}/${team}`, value: { person, team, role }, headers: { operation } })[0]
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

test.each([
  ['int2', '-7', -7],
  ['int8', '9007199254740993', 9007199254740993n],
  ['float8', 'NaN', Number.NaN],
  ['float4', '-Infinity', -Infinity],
  ['bool', 'true', true],
  ['bool', 't', true],
  ['bool', 'f', false],
  ['jsonb', '{"value": {"n": "1"}}', { value: { n: '1' } }],
  ['numeric', '0.10', '0.10'],
  ['int4', null, null],
  [
    'int4[]',
    '{{1,NULL},{3,4}}',
    [
      [1, null],
      [3, 4],
    ],
  ],
  ['int4[]', '[0:1]={1,2}', [1, 2]],
  ['text[]', '{}', []],
  ['text[]', '{"NULL",NULL,"","a \\"b\\" {c},\\\\"}', ['NULL', null, '', 'a "b" {c},\\']],
  ['jsonb[]', '{"[1]",2}', [[1], 2]],
])('a %s that Postgres spells %s is read as its value', (type, text, expected) => {
  const column = { type: type.replace('[]', ''), dims: type.endsWith('[]') ? 1 : undefined }
  const { read } = columnsOf('t', JSON.stringify({ id: { type: 'text', pk_index: 0 }, column }))
  const change = { value: { id: 'a', column: text }, headers: { operation: 'insert' } }
  expect(read(change)).toEqual(['a', { id: 'a', column: expected }])
})

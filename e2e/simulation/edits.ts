import { randomUUID } from 'node:crypto'
import { insert, remove, update } from '@write-patterns/client'
import { items, lists, SEATS, take } from './tables.ts'

let count = 0
// Ids sort by age, so that a seed picks the same rows on every run.
const newId = () => `${(count++).toString(16).padStart(8, '0')}${randomUUID().slice(8)}`
const title = (kind = 'title') => `${kind} ${count++}`

const newItem = (list, kind = undefined, id = newId()) =>
  insert(items, { id, list_id: list.id, title: title(kind), done: false })
const rename = (table, row, kind = undefined) => update(table, row, { title: title(kind) })
const moveTo = (list) => (item) => update(items, item, { list_id: list.id })

function listWithItem(listKind = undefined, itemKind = undefined) {
  const list = { id: newId(), title: title(listKind), seats: SEATS }
  return [insert(lists, list), newItem(list, itemKind)]
}

/** Each kind of transaction, with its weight. One that finds nothing to work on gives no writes. */
export const EDITS = {
  'add list': [1, () => listWithItem().slice(0, 1)],
  'add list with item': [4, () => listWithItem()],
  'add refused list': [1, ({ refused }) => listWithItem(refused).slice(0, 1)],
  'add refused list with item': [1, ({ refused }) => listWithItem(refused)],
  'add list with refused item': [1, ({ refused }) => listWithItem(undefined, refused)],
  'add item': [3, ({ list }) => list && [newItem(list)]],
  'add item in capitals': [
    1,
    ({ list }) => list && [newItem(list, 'title', newId().toUpperCase())],
  ],
  'use a deleted id again': [
    2,
    ({ list, gone }) => list && gone && [newItem(list, 'again', gone.id)],
  ],
  'take a seat': [8, ({ list }) => list && take({ id: list.id })],
  tick: [2, ({ item }) => item && [update(items, item, { done: !item.done })]],
  'rename both': [
    2,
    ({ list, item }) => list && item && [rename(lists, list), rename(items, item)],
  ],
  'delete item, rename refused': [
    1,
    ({ list, item, refused }) =>
      list && item && [remove(items, item), rename(lists, list, refused)],
  ],
  'move two': [
    2,
    ({ list, shown }) =>
      list &&
      shown.items
        .filter(({ list_id }) => list_id !== list.id)
        .slice(0, 2)
        .map(moveTo(list)),
  ],
  'move all, delete list': [
    2,
    ({ list, shown }) => {
      const other = shown.lists.find((each) => each !== list)
      const own = shown.items.filter(({ list_id }) => list_id === list?.id)
      return other && [...own.map(moveTo(other)), remove(lists, list)]
    },
  ],
  'delete item': [2, ({ item }) => item && [remove(items, item)]],
  'delete list': [2, ({ list }) => list && [remove(lists, list)]],
  'delete deleted item': [1, ({ gone }) => gone && [remove(items, gone)]],
  'delete deleted item, rename list': [
    2,
    ({ list, gone }) => list && gone && [remove(items, gone), rename(lists, list)],
  ],
}

/** The writes of an edit, given the rows that a client shows and the ids of items that it has shown. */
export function writesOf(edit, rows, everShown, pick) {
  const byAge = (some) => some.toSorted((a, b) => (a.id < b.id ? -1 : 1))
  const choose = (some) => some[pick % some.length]
  const shown = { lists: byAge(rows.lists), items: byAge(rows.items) }
  const gone = [...everShown]
    .filter((id) => !shown.items.some((item) => item.id === id))
    .map((id) => ({ id, isGone: true }))

  const [, make] = EDITS[edit]
  const writes = make({
    shown,
    list: choose(shown.lists),
    item: choose(shown.items),
    gone: choose(byAge(gone)),
    // Postgres refuses the one, and the table's rules the other.
    refused: choose(['forbidden', '#reject']),
  })
  return writes ?? []
}

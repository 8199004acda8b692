import { expect, test } from 'vitest'
import { countUnsent, createStorage, forget, newTransaction, prefixOf } from '../index.ts'

test('a write that storage would not take is counted at sign-out, and kept if the person asks', async () => {
  // Node has no localStorage, which is as good as blocked.
  const ann = { name: 'app@ann' }
  const made = newTransaction([{ table: 'notes', operation: 'insert', value: { id: 'a' } }])
  createStorage(prefixOf(ann.name)).save({ ...made, order: 1 })
  expect([countUnsent(ann), countUnsent({ name: 'app@bob' })]).toEqual([1, 0])

  await forget(ann, { keepUnsent: true })
  expect(createStorage(prefixOf(ann.name)).load()).toMatchObject([{ id: made.id }])
  await forget(ann, { keepUnsent: false })
  expect(countUnsent(ann)).toBe(0)
})

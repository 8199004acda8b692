import { expect, test } from 'vitest'
import * as z from 'zod'
import { createClient } from '../client.ts'
import { defineTable, insert, remove, update, writesTo } from '../table.ts'
import { make } from '../writes/make.ts'
import { noticesOf } from '../writes.ts'

const UUID = 'E621E1F8-C36C-495A-93FC-0C247A3E6E5F'
const schema = z.object({ email: z.string(), name: z.string() })
const people = defineTable({ name: 'people', schema, key: ['email'] })
const bob = { email: 'bob@x', name: 'Bob' }
const client = createClient({})

function outboxOf(...transactions) {
  const all = []
  for (const writes of transactions) all.push(make(client, writes, all))
  return all
}

test('a change to a pending row needs its latest insert, unless its key is a UUID', () => {
  const all = outboxOf(
    [insert(people, bob), insert(people, { ...bob, email: UUID })],
    [update(people, { email: UUID }, { name: 'B' }), remove(people, { email: 'ann@x' })],
    [remove(people, bob)],
    [insert(people, bob), update(people, bob, { name: 'B' })],
    [update(people, bob, { name: 'C' })],
  )
  expect(all.map(({ needs }) => needs)).toEqual([
    undefined,
    undefined,
    [all[0].id],
    undefined,
    [all[3].id],
  ])
})

test('a taken key is one notice, and its correction reaches the later writes, once', () => {
  const rejected = outboxOf(
    [insert(people, bob)],
    [update(people, bob, { name: 'B' })],
    [remove(people, bob)],
  ).map((each) => ({
    ...each,
    status: 'rejected',
    error: { code: each.needs ? 'not_found' : 'id_taken', message: '' },
  }))
  const again = []
  const transact = (writes) => again.push(make(client, writes, again))
  const notices = noticesOf({ rejected, transact, dismiss() {} })
  expect(notices.map(({ code }) => code)).toEqual(['id_taken'])

  notices[0].resend({ 'bob@x': { email: 'rob@x' } })
  notices[0].resend()
  expect(noticesOf({ rejected, transact, dismiss() {} })).toEqual([])
  expect(again.map(({ status, writes, needs }) => [status, writes[0].value.email, needs])).toEqual([
    ['queued', 'rob@x', undefined],
    ['queued', 'rob@x', [again[0].id]],
    ['queued', 'rob@x', [again[0].id]],
  ])
})

test.each([
  [undefined, UUID],
  [{ email: 'text' }, UUID],
  [{ email: 'uuid' }, UUID.toLowerCase()],
])('with the types %j, a key in capitals shows as %s', (types, shown) => {
  const pending = outboxOf([insert(people, { ...bob, email: UUID })])
  const [{ value }] = writesTo(people, pending, { ...client, typesOf: () => types })
  expect(value.email).toBe(shown)
})

test('a pending insert is left out if a required column has since been renamed', () => {
  const pending = outboxOf([insert(people, bob)])
  const shown = (shape) => writesTo({ ...people, schema: z.object(shape) }, pending, client).length
  const text = z.string()
  expect(shown({ email: text, full_name: text })).toBe(0)
  expect(shown({ email: text, full_name: text.optional() })).toBe(1)
  expect(shown({ email: text, name: text, added_by_server: text })).toBe(1)
})

test('an insert with no key is told to use a named write', () => {
  expect(make(client, [insert(people, { name: 'Bob' })], []).error.message).toContain('named write')
})

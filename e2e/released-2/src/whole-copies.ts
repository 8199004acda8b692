// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

// No page imports this, so it is only type-checked. The first release's programs run the calls for
// one table at a time, and each copy's own page runs its `useTodos`.

import * as z from 'zod'
import { defaultClient as client1 } from './whole-1/client/client.ts'
import { config as config1 } from './whole-1/client/config.ts'
import { createQueue as createQueue1 } from './whole-1/client/queue.ts'
import { createShape as createShape1 } from './whole-1/client/shape.ts'
import Todos1 from './whole-1/index'
import { useTodos as useTodos1 } from './whole-1/use-todos.ts'
import { defaultClient as client2 } from './whole-2/client/client.ts'
import { config as config2 } from './whole-2/client/config.ts'
import { createQueue as createQueue2 } from './whole-2/client/queue.ts'
import { createShape as createShape2 } from './whole-2/client/shape.ts'
import Todos2 from './whole-2/index'
import { useTodos as useTodos2 } from './whole-2/use-todos.ts'
import { defaultClient as client3 } from './whole-3/client/client.ts'
import { config as config3 } from './whole-3/client/config.ts'
import { overlay } from './whole-3/client/overlay.ts'
import { createShape, useShape } from './whole-3/client/shape.ts'
import { newWrite } from './whole-3/client/table.ts'
import Todos3 from './whole-3/index'
import { openOutbox } from './whole-3/open-outbox.ts'
import { useTodos as useTodos3 } from './whole-3/use-todos.ts'
import { defaultClient as client4 } from './whole-4/client/client.ts'
import { config as config4 } from './whole-4/client/config.ts'
import Todos4 from './whole-4/index'
import { useTodos as useTodos4 } from './whole-4/use-todos.ts'

export const pages = [Todos1, Todos2, Todos3, Todos4]
export const apis: string[] = [config1.api, config2.api, config3.api, config4.api]

export function useEveryList() {
  return [
    [useTodos1(), useTodos1(client1)],
    [useTodos2(), useTodos2(client2)],
    [useTodos3(), useTodos3(client3)],
    [useTodos4(), useTodos4(client4)],
  ]
}

const notes = { name: 'notes', schema: z.object({ id: z.string(), text: z.string() }) }

export const queues = [
  createQueue1(createShape1(notes)),
  createQueue2(createShape2(notes), { batch: true }),
]

const shape = createShape(notes)

export function useOneTable() {
  const { state, add, dismiss } = openOutbox(shape)
  return {
    texts: overlay(useShape(shape).rows, state.pending).map(({ text }) => text),
    add: (id: string, text: string) =>
      add([newWrite({ operation: 'insert', value: { id, text } })]),
    dismiss,
  }
}

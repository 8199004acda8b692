import {
  config,
  defaultClient,
  isRejected,
  newTransaction,
  type Progress,
  stateOf,
  useSynced,
  writesTo,
} from '@write-patterns/client'
import { hasEchoed } from '@write-patterns/client/read/synced'
import { syncedOf } from '@write-patterns/client/read/use-synced'
import { sendOne } from '@write-patterns/client/send/rest'
import { until } from '@write-patterns/client/state/until'
import { overlay } from '@write-patterns/client/writes/overlay'
import { actionsOn, oldestFirst, type Todos, todosTable } from '@write-patterns/todos'
import { NIL, v4 as uuid, v5 as uuidFrom, validate } from 'uuid'
import { useSnapshot } from 'valtio/react'
import { proxy } from 'valtio/vanilla'
import { createBadLuck } from './bad-luck.ts'
import { failedTries, watchErrors } from './errors.ts'
import type { Answer, Exercise, Kit, Submit, Write } from './kit.ts'
import { exerciseStorage } from './storage.ts'

const FILES: Record<string, () => Promise<Exercise>> = import.meta.glob<Exercise>(
  '../exercises/*.ts',
  { import: 'default' },
)

/** The fifth panel's hook: the learner's file, on the real API and the real stream. */
export async function loadExercise(number: number): Promise<() => Todos> {
  const [path, load] = Object.entries(FILES).find(([each]) => each.includes(`/${number}-`)) ?? []
  if (!path || !load) throw new Error(`There is no exercise ${number}.`)
  const state = proxy<State>({ shown: {}, told: {} })
  function report(error: unknown): void {
    if (!failedTries.has(Object(error))) state.problem ??= `Your code throws ${error}`
  }
  watchErrors(path, report)
  const submit = await load()
    .then((start) => start(createKit(state, number)))
    .catch((error): Submit => {
      state.problem = `Your file did not start. ${error}`
      return async () => {}
    })
  const run = async (write: Write): Promise<void> => submit(write)

  return function useExercise(): Todos {
    const synced = useSynced(defaultClient, todosTable)
    const { shown, told, problem } = useSnapshot(state, { sync: true })
    const pending = Object.values(shown)
    return {
      ...stateOf(synced),
      todos: overlay(synced.rows, pending).sort(oldestFirst),
      pending,
      problem,
      rejected: Object.values(told).filter(isRejected),
      dismiss: (id) => void delete state.told[id],
      ...actionsOn((writes) => {
        // In the exercises, each write is a transaction by itself.
        const alone = writes.map((write) => newTransaction([write]))
        for (const write of writesTo(todosTable, alone)) run(write).catch(report)
      }),
    }
  }
}

interface State {
  shown: Record<string, Write>
  told: Record<string, Write>
  problem?: string
}

function createKit(state: State, number: number): Kit {
  const unluckily = createBadLuck()
  // The API takes only UUIDs, and the kit any text. Until exercise 5, no key need outlast a reload.
  const namespace = number < 5 ? uuid() : NIL
  const asUuid = (key: string): string => (validate(key) ? key : uuidFrom(key, namespace))

  async function send(write: Write, key: string = uuid()): Promise<Answer> {
    const id = asUuid(String(key))
    const report = (progress: Progress): void =>
      void Object.assign(state.shown[write.id] ?? {}, progress)
    report({ status: 'sending' })
    const outcome = await unluckily(write.id, () => sendOne('todos', { ...write, id }))
      .catch((error) => {
        failedTries.add(Object(error))
        throw error
      })
      .finally(() => report({ status: 'queued' }))
    if (outcome.status === 'rejected') return { error: outcome.error.message }
    report(outcome)
    return { txid: outcome.txid }
  }

  function untilTxid(txid: Answer['txid']): Promise<void> {
    // A null txid is the delete of a deleted row. With no commit to wait for, it counts as synced.
    return until(
      defaultClient.shapes,
      (now) =>
        txid === null ||
        (txid !== undefined && hasEchoed({ status: 'accepted', txid }, syncedOf(now, todosTable))),
    )
  }

  return {
    send,
    untilSynced: untilTxid,
    show(write): void {
      state.shown[write.id] = { ...write }
    },
    hide: (write) => void delete state.shown[write.id],
    pause: () => new Promise((resolve) => setTimeout(resolve, 500 + Math.random() * 1000)),
    storage: exerciseStorage(`${config.storage}.exercise-${number}:`),
    tell(write, message): void {
      state.told[write.id] = { ...write, status: 'rejected', error: { code: 'refused', message } }
    },
  }
}

// Type arguments as the first release, commit b93ddba, took them. `pnpm typecheck` is the test.

import type { Deliver } from '@write-patterns/client/queue'
import type { Todo } from '@write-patterns/model/todo'
import type { RejectedWrite, Row, Write } from '@write-patterns/model/write'
import {
  type OptimisticWrites,
  useOptimisticWrites,
} from '@write-patterns/optimistic-state/use-optimistic-writes'

export function useGiven(deliver: Deliver<Todo>): {
  writes: Write<Todo>[]
  rejected: RejectedWrite<Todo>[]
  submit(writes: Write<Todo>[]): void
} {
  return useOptimisticWrites<Todo>(deliver)
}

export function useInferred(deliver: Deliver<Todo>): OptimisticWrites<Todo> {
  return useOptimisticWrites(deliver)
}

export function useAnyTable<T extends Row>(deliver: Deliver<T>): OptimisticWrites<T> {
  return useOptimisticWrites<T>(deliver)
}

import type { Todos } from '@write-patterns/todos'
import { proxy } from 'valtio/vanilla'

/** What each panel's hook last returned, by pattern number, for the rest of the lab to use. */
export const lists: Record<number, Todos> = proxy({})

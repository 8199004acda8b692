import type { DeclaredTable } from '../declare-table.ts'
import type { Context } from '../room.ts'
import { boards } from './boards.ts'
import { cards } from './cards.ts'
import { mugs } from './mugs.ts'
import { todos } from './todos.ts'

export const tables: DeclaredTable<Context>[] = [todos, boards, cards, mugs]

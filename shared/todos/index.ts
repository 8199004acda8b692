export { actionsOn, asTodos, type TodoStatements } from './actions.ts'
export { newTodo, oldestFirst, todosTable } from './table.ts'
export type { Todo, TodoActions, TodoChanges, Todos } from './todo.ts'

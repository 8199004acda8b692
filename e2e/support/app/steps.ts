import { insert, remove, update } from '@write-patterns/client'

// A test gives each write as a step: `[operation, table, columns]`, with the key among the columns.

function split({ key = ['id'] }, columns) {
  const all = Object.entries(columns)
  return [all.filter(([name]) => key.includes(name)), all.filter(([name]) => !key.includes(name))]
}

/** `rows` are those on screen. */
export function toWrite(operation, table, columns, rows) {
  if (operation === 'insert') return insert(table, columns)
  const [key, changes] = split(table, columns)
  const isIt = (row) => key.every(([name, value]) => row[name] === value)
  const row = rows.find(isIt) ?? Object.fromEntries(key)
  return operation === 'update'
    ? update(table, row, Object.fromEntries(changes))
    : remove(table, row)
}

export function toSql(operation, table, columns) {
  const [key, changes] = split(table, columns)
  const all = [...key, ...changes]
  const names = (some) => some.map(([name]) => `"${name}"`)
  const places = (some) => some.map((column) => `$${all.indexOf(column) + 1}`)
  const where = `WHERE (${names(key)}) = (${places(key)})`
  const text = {
    insert: `INSERT INTO ${table.name} (${names(all)}) VALUES (${places(all)})`,
    update: `UPDATE ${table.name} SET (${names(changes)}) = ROW(${places(changes)}) ${where}`,
    delete: `DELETE FROM ${table.name} ${where}`,
  }
  return [text[operation], (operation === 'delete' ? key : all).map(([, value]) => value)]
}

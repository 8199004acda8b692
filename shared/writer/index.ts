export { Rejected, TryAgain } from './errors.ts'
export {
  changesFormat,
  type Format,
  type ParsedTransaction,
  restFormat,
  tanstackFormat,
  type UncheckedWrite,
} from './formats.ts'
export { logFault } from './log.ts'
export { type Filter, matching, nameOf } from './statements.ts'
export { allow, type Change, type Reference, type Table, type TableRules } from './table.ts'
export { type Database, inTransaction, readRows, transact, txid } from './transaction.ts'
export { createWriter, type Writer, type WriterOptions } from './writer.ts'

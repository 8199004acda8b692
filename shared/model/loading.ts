/** How far the first load of a large table has come, in rows. */
export interface Loading {
  done: number
  /** Unknown while rows are still downloading. Once it is known, they are being stored. */
  total?: number | undefined
}

import Big from 'big.js'

/** Adds `numeric` values as Postgres does. As floats, 0.1 and 0.2 would not make 0.3. */
export function sum(values: (string | null)[]): string {
  const decimals = values.filter((value) => value !== null)
  // A numeric column can hold these, though the API takes neither.
  const notFinite = ['NaN', 'Infinity'].find((word) => decimals.includes(word))
  return notFinite ?? decimals.reduce((total, each) => total.plus(each), new Big(0)).toFixed()
}

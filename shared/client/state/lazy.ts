/** Puts off work that needs a browser until first use, so that a server can import the module. */
export function lazy<T>(create: () => T): () => T {
  let value: T | undefined
  return () => (value ??= create())
}

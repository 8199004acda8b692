/** Puts off work that needs a browser until first use, so that a server can import the module. */
export function lazy<T>(create: () => T): () => T {
  let value: T | undefined
  return () => (value ??= create())
}

type Cache<K, V> = { get(key: K): V | undefined; set(key: K, value: V): unknown }

/** Gives what the map has for this key, and makes it first if need be. */
export function cached<K, V>(map: Cache<K, V>, key: K, create: () => NoInfer<V>): V {
  const value = map.get(key) ?? create()
  map.set(key, value)
  return value
}

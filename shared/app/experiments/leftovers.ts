const EXPERIMENT_DEVICE: RegExp = /^write-patterns.*\.(trial-[0-9a-f]{8})/

/**
 * Each run has storage of its own, with a database of some 10 MB. This marks `run` as in use, and
 * removes the storage of runs that no open page is using.
 */
export async function clearOtherRuns(run: string): Promise<void> {
  void navigator.locks.request(run, () => new Promise(() => {}))
  const { held = [] } = await navigator.locks.query()
  const inUse = [run, ...held.map(({ name }) => name)]
  const isLeftover = (name = ''): boolean =>
    !inUse.includes(EXPERIMENT_DEVICE.exec(name)?.[1] ?? run)

  for (const key of Object.keys(localStorage).filter(isLeftover)) localStorage.removeItem(key)
  for (const { name = '' } of await indexedDB.databases())
    if (isLeftover(name)) indexedDB.deleteDatabase(name)
}

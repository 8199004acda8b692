/** Gives pattern 3's kept rows as `[key, value]` pairs. With `records`, puts those in their place first. */
export function keptRecords(page, user: string, records = undefined, version = 1) {
  return page.evaluate(
    ([name, records, version]) =>
      new Promise((resolve, reject) => {
        const opening = indexedDB.open(name, version)
        opening.onerror = () => reject(opening.error)
        opening.onupgradeneeded = ({ oldVersion }) =>
          oldVersion || opening.result.createObjectStore('batches')
        opening.onsuccess = () => {
          const store = opening.result.transaction('batches', 'readwrite').objectStore('batches')
          if (records) store.clear()
          for (const [key, value] of records ?? []) store.put(value, key)
          const [keys, values] = [store.getAllKeys(), store.getAll()]
          store.transaction.oncomplete = () =>
            resolve(keys.result.map((key, index) => [key, values.result[index]]))
          opening.result.close()
        }
      }),
    [`write-patterns@${user}:rows`, records, version],
  )
}

/** A page of the app's origin that does not run the app. */
export async function blankPage({ proxy }, context) {
  const page = await context.newPage()
  await page.route('**/blank', (route) => route.fulfill({ contentType: 'text/html', body: '' }))
  await page.goto(`${proxy.url}/blank`)
  return page
}

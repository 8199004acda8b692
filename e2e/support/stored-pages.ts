import { readFile } from 'node:fs/promises'
import { brotliDecompressSync } from 'node:zlib'

/**
 * Reads a copy of pattern 4's IndexedDB records. Under Brotli, the file is one line of JSON that
 * lists `[[path, page], size]` in key order, and then the bytes of every record from page 0 up.
 */
export async function readPages(fixture: string) {
  const file = brotliDecompressSync(
    await readFile(new URL(`../fixtures/${fixture}`, import.meta.url)),
  )
  let at = file.indexOf('\n') + 1
  return JSON.parse(file.subarray(0, at).toString()).map(([key, size]) => {
    if (key[1] < 0) return [key, size]
    at += size
    return [key, file.subarray(at - size, at)]
  })
}

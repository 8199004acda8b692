export interface Positioned {
  id: string
  position: number
}

export interface Placement<T> {
  position: number
  /** Neighbours that must make room, in the same transaction. Nearly always none. */
  shifts: { row: T; position: number }[]
}

// Neighbours are packed this much tighter than evenly, to leave the room where moves are landing.
const PACKING: number = 256
// On each side. Between them, that is every row that one gap can take before it runs out.
const FULL_REACH: number = 32
const AMPLE_ROOM: number = 0.01

/** Two people can pick one position. The id breaks the tie the same way for both. */
export function byPosition(a: Positioned, b: Positioned): number {
  return a.position - b.position || (a.id < b.id ? -1 : 1)
}

export function positionAfter(sorted: Positioned[]): number {
  return (sorted.at(-1)?.position ?? -1) + 1
}

/**
 * Places a row before `others[index]`, between its neighbours, so that a move writes one row and
 * cannot undo other people's. A float can be halved only some fifty times, so when the gap has run
 * out, the nearest neighbours move aside.
 */
export function placeAt<T extends Positioned>(others: T[], index: number): Placement<T> {
  // It ends at the latest with the whole list, which has no bounds.
  for (let reach = 0; ; reach++) {
    const start = Math.max(index - reach, 0)
    const [above, below] = [others.slice(start, index), others.slice(index, index + reach)]
    const count = above.length + below.length + 1
    const next = others[index + reach]?.position
    const low = others[start - 1]?.position ?? (next ?? count) - count - 1
    const high = next ?? low + count + 1
    if (!hasRoom(low, high, reach)) continue

    const step = (high - low) / count / PACKING
    return {
      position: low + (high - low) / 2,
      shifts: [
        ...above.map((row, n) => ({ row, position: low + step * (n + 1) })),
        ...below.map((row, n) => ({ row, position: high - step * (below.length - n) })),
      ],
    }
  }
}

function hasRoom(low: number, high: number, reach: number): boolean {
  const room = high - low
  const precision = Math.max(Math.abs(low), Math.abs(high), 1) * Number.EPSILON
  if (!Number.isFinite(room)) return false
  if (reach === 0) return room >= 4 * precision
  // A narrow repair that wins little room would only make the next one wider.
  if (reach < FULL_REACH && room < AMPLE_ROOM) return false
  return room >= 8 * precision * PACKING * reach
}

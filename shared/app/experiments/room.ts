import { v4 as uuid } from 'uuid'
import { clearOtherRuns } from './leftovers.ts'

/** Names this run's room and devices, so that it starts empty and disturbs nobody. */
export const room: string = `trial-${uuid().slice(0, 8)}`
clearOtherRuns(room).catch(() => {})

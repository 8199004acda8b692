import { useEffect, useState } from 'react'
import { listerOf } from './leftovers.ts'

const LOOK_MS: number = 300

/** A room's unanswered writes, kept up to date while `isWanted`. Undefined until they are known. */
export function useUnanswered(room: string, isWanted: boolean): string[] | undefined {
  const [ids, setIds] = useState<string[]>()

  useEffect(() => {
    if (!isWanted) return
    const list = listerOf(room)
    let isOver = false

    async function look(): Promise<void> {
      if (isOver) return
      const found = await list()
      if (!isOver) setIds(found)
      setTimeout(look, LOOK_MS)
    }
    void look()
    return () => {
      isOver = true
      setIds(undefined)
    }
  }, [room, isWanted])
  return ids
}

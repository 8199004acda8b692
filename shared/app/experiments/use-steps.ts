import { useState } from 'react'

export interface Stepping {
  /** What each step does, in words. */
  steps: string[]
  /** How many steps have been taken. */
  done: number
  isBusy: boolean
  isOver: boolean
  problem?: string
  advance(count: number): Promise<void>
}

/** Takes steps in order, and stops for good at one that throws. */
export function useSteps<Step>(
  steps: Record<string, Step>,
  /** Called at each press. It waits until all is ready, and gives what takes one step. */
  prepare: () => Promise<(step: Step) => unknown>,
): Stepping {
  const [done, setDone] = useState(0)
  const [isBusy, setIsBusy] = useState(false)
  const [problem, setProblem] = useState<string>()
  const all = Object.values(steps)

  async function advance(count: number): Promise<void> {
    if (isBusy) return
    const button = document.activeElement as HTMLElement | null
    setIsBusy(true)
    try {
      const take = await prepare()
      for (const step of all.slice(done, done + count)) {
        await take(step)
        setDone((before) => before + 1)
      }
    } catch (error) {
      setProblem((error as Error).message)
    }
    setIsBusy(false)
    // Working the panels moves focus into the frames, and the page scrolls after it.
    button?.focus()
  }

  const isOver = done === all.length || problem !== undefined
  return { steps: Object.keys(steps), done, isBusy, isOver, problem, advance }
}

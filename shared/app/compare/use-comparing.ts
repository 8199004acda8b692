import { useState } from 'react'
import { address } from '../address.ts'

const KEY: string = `write-patterns-comparing.${address.device ?? 'first'}`

function wasAsked(): boolean {
  try {
    return sessionStorage.getItem(KEY) !== null
  } catch {
    return false
  }
}

/** A pattern that runs alone makes only its own requests, until the person asks to compare. */
export function useComparing(): [isComparing: boolean, start: () => void] {
  const [isComparing, setIsComparing] = useState(() => !address.only || wasAsked())

  function start(): void {
    setIsComparing(true)
    try {
      sessionStorage.setItem(KEY, 'yes')
    } catch {
      // They will have to ask again after a reload.
    }
  }
  return [isComparing, start]
}

import { useStore } from '@write-patterns/client'
import { attempt } from '@write-patterns/client/state/attempt'
import { createStore } from '@write-patterns/client/state/store'
import type { ReactElement } from 'react'
import { address } from './address.ts'

const KEY: string = `write-patterns-keep-rows.${address.device ?? 'first'}`
const load = (): boolean => attempt(() => localStorage.getItem(KEY)) === 'true'

const [keepsRows, publish] = createStore<boolean>(load())

/** Whether pattern 3 has `keepRows` on this device. Its tabs share this, and it survives a reload. */
export { keepsRows }

function setKeepsRows(isOn: boolean): void {
  attempt(() => localStorage.setItem(KEY, `${isOn}`))
  publish(isOn)
}

addEventListener('storage', ({ key }) => key === KEY && publish(load()))

export function KeepRowsSwitch(): ReactElement {
  return (
    <label
      className="switch keep-rows"
      title="pattern 3 stores its synced rows too, so it has them after an offline reload"
    >
      <input
        type="checkbox"
        name="keepRows"
        checked={useStore(keepsRows)}
        onChange={(event) => setKeepsRows(event.target.checked)}
      />
      Keep rows
    </label>
  )
}

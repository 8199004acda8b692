import type { ReactElement } from 'react'
import { useSnapshot } from 'valtio/react'
import { proxy } from 'valtio/vanilla'

const hotReload: { isLost: boolean } = proxy({ isLost: false })

// When its socket drops, Vite waits for this and then reloads the page. After an outage that would
// throw away the unsent writes of patterns 1 and 2, and spoil the very thing being shown.
import.meta.hot?.on('vite:ws:disconnect', () => {
  hotReload.isLost = true
  return new Promise(() => {})
})

export function PageNotes(): ReactElement {
  const { isLost } = useSnapshot(hotReload)
  return (
    <>
      {!isSecureContext && (
        <p className="page-note">
          <strong>This address is plain HTTP,</strong> so the browser withholds Web Locks and
          service workers. Patterns 1 to 3 work, but pattern 4 cannot run, and the page cannot
          reload without a network. Use localhost, or HTTPS as <code>pnpm workshop</code> serves it.
        </p>
      )}
      {isLost && (
        <p className="hint">Hot reload has lost its connection. Reload the page to resume it.</p>
      )}
    </>
  )
}

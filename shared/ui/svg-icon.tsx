import type { ReactElement } from 'react'

const PATHS = {
  queued: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2Zm0 3v3l2 1.5',
  sending: 'M8 13V3M4 7l4-4 4 4',
  accepted: 'm3 8.5 3.5 3.5L13 5',
  synced: 'm1 8.5 3.5 3.5L11 5m-2.5 7L15 5',
  edit: 'm2.5 13.5.7-3.2 7.8-7.8 2.5 2.5-7.8 7.8Z',
  delete: 'm4 4 8 8m0-8-8 8',
  add: 'M8 3v10M3 8h10',
  copy: 'M5.5 5.5h8v8h-8Zm5 0v-3h-8v8h3',
} as const

export function Icon({ name }: { name: keyof typeof PATHS }): ReactElement {
  return (
    <svg className="wp-icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  )
}

import type { ReactElement } from 'react'
import { type Board, DEFAULT_BOARD_NAME } from './tables.ts'

interface Props {
  boards: Board[]
  /** Empty for the default board. */
  value: string
  onChange(boardId: string): void
}

export function BoardSelect({ boards, value, onChange }: Props): ReactElement {
  const isKnown = !value || boards.some(({ id }) => id === value)
  return (
    <label>
      Board
      <select value={value} onChange={(event) => onChange(event.target.value)}>
        <option value="">{DEFAULT_BOARD_NAME}</option>
        {boards.map(({ id, name }) => (
          <option key={id} value={id} translate="no">
            {name}
          </option>
        ))}
        {!isKnown && <option value={value}>A board that is not here</option>}
      </select>
    </label>
  )
}

import { type ChangeEvent, type ReactElement, useState } from 'react'
import { BoardSelect } from './board-select.tsx'
import { changesBetween, type Draft, draftOf } from './draft.ts'
import type { CardChanges } from './kanban.ts'
import { Modal } from './modal.tsx'
import type { Board, Card } from './tables.ts'

interface Props {
  /** As it was when editing began. */
  card: Card
  boards: Board[]
  onSave(changes: CardChanges): void
  onClose(): void
}

interface Field {
  value: string
  onChange(event: ChangeEvent<HTMLInputElement>): void
}

export function CardEditor({ card, boards, onSave, onClose }: Props): ReactElement {
  const [draft, setDraft] = useState(draftOf(card))

  function field(name: keyof Draft): Field {
    return {
      value: draft[name],
      onChange: (event) => setDraft({ ...draft, [name]: event.target.value }),
    }
  }

  function save(): void {
    const changes = changesBetween(draftOf(card), draft)
    if (Object.keys(changes).length > 0) onSave(changes)
  }

  return (
    <Modal
      title="Edit card"
      onSubmit={save}
      onClose={onClose}
      actions={
        <button type="submit" className="primary">
          Save
        </button>
      }
    >
      <label>
        Title
        <input {...field('title')} dir="auto" required pattern=".*\S.*" title="Not only spaces" />
      </label>
      <label className="half">
        Due
        <input {...field('due')} type="date" max="9999-12-31" />
      </label>
      <label className="half">
        Estimate
        <input
          {...field('estimate')}
          inputMode="decimal"
          pattern="\d{1,30}(\.\d{1,30})?"
          title="A number such as 3 or 1.5"
        />
      </label>
      <label>
        Labels, with commas between
        <input {...field('labels')} dir="auto" />
      </label>
      <BoardSelect
        boards={boards}
        value={draft.board_id}
        onChange={(board_id) => setDraft({ ...draft, board_id })}
      />
    </Modal>
  )
}

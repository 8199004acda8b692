import { isUnanswered } from '@write-patterns/client'
import type { Todos } from '@write-patterns/todos'
import { type ReactElement, type ReactNode, useId } from 'react'
import { AddBox } from './add-box.tsx'
import { doubleClickGuard } from './double-click.ts'
import { LoadingBar } from './loading-bar.tsx'
import type { About } from './patterns.ts'
import { Rejections } from './rejections.tsx'
import { Icon } from './svg-icon.tsx'
import { TodoList } from './todo-list.tsx'
import { Troubles } from './troubles.tsx'
import './todo-panel.css'

interface Props {
  about: About
  /** Undefined while the pattern's code is loading, or if it could not. */
  list?: Todos
  problem?: string
  children?: ReactNode
}

/**
 * A browser's translator replaces text nodes, which React then cannot change or remove. So in all
 * these components, text that changes is one string, and the only child of its element.
 */
export function TodoPanel({ about, list, problem = list?.problem, children }: Props): ReactElement {
  const headingId = useId()
  const pending = list?.pending.length ?? 0

  return (
    <article
      className="wp-panel"
      aria-labelledby={headingId}
      data-pattern={about.number}
      data-ready={list?.ready ?? false}
      data-pending={pending}
      {...doubleClickGuard}
    >
      <header>
        <h2 id={headingId}>
          <span className="wp-number">{about.number}</span> {about.name}
        </h2>
        <p>{about.summary}</p>
      </header>
      {list && <AddBox label="New todo" onAdd={list.add} />}
      {problem && (
        <p role="alert" className="wp-note wp-alert">
          {problem}
        </p>
      )}
      {(!list?.ready || list.loading) && !problem && <LoadingBar loading={list?.loading} />}
      {list && (
        <>
          <Troubles
            reading={list.trouble}
            stuck={list.stuck}
            name={stuckTitle(list)}
            count={list.pending.filter(isUnanswered).length}
          />
          <Rejections list={list} />
          <TodoList list={list} />
          <footer>
            <output className="wp-count">
              <Icon name={pending > 0 ? 'queued' : 'synced'} />
              <span>{`${pending} pending`}</span>
            </output>
            <button
              type="button"
              // Not `disabled`, which would drop the focus once it has been pressed.
              aria-disabled={!list.todos.some(({ completed }) => completed)}
              onClick={() => list.remove(list.todos.filter(({ completed }) => completed))}
            >
              Clear completed
            </button>
          </footer>
        </>
      )}
      {children}
    </article>
  )
}

function stuckTitle({ pending, stuck }: Todos): string | undefined {
  const write = stuck && pending.find(({ id }) => id === stuck.transactionId)
  return write && { ...write.original, ...write.value }.title
}

import type { ReactElement } from 'react'
import { readHeader } from './header.ts'

const SOURCES: Record<string, string> = import.meta.glob<string>('../exercises/*.ts', {
  query: '?raw',
  import: 'default',
  eager: true,
})

export default function Task({ number }: { number: number }): ReactElement | undefined {
  const file = Object.entries(SOURCES).find(([path]) => path.includes(`/${number}-`))
  if (!file) return undefined
  const [path, source] = file
  const { title, recipe, task } = readHeader(source)

  return (
    <section className="task" aria-label="Your exercise">
      <h2>{title || `Exercise ${number}`}</h2>
      {recipe && (
        <p>
          <strong>See the fault:</strong> {recipe}
        </p>
      )}
      {task && (
        <p>
          <strong>Your task:</strong> {task}
        </p>
      )}
      <p>
        Edit <code>{path.replace('..', 'workshop')}</code>
      </p>
    </section>
  )
}

import type { Loading } from '@write-patterns/client'
import type { ReactElement } from 'react'

export function LoadingBar({ loading }: { loading: Loading | undefined }): ReactElement {
  // After the last row come the commit and reading it all back, which have no measure.
  const hasMeasure = !!loading?.total && loading.done < loading.total
  return (
    <label className="wp-loading">
      <span>{wordsFor(loading)}</span>
      <progress value={hasMeasure ? loading.done : undefined} max={loading?.total} />
    </label>
  )
}

function wordsFor(loading: Loading | undefined): string {
  if (!loading) return 'Loading'
  const done = loading.done.toLocaleString('en')
  if (loading.total === undefined) return `Downloaded ${done} todos so far`
  if (loading.done === loading.total) return `Saving and opening ${done} todos`
  return `Storing ${done} of ${loading.total.toLocaleString('en')} todos`
}

import type { Loading } from '@write-patterns/model/loading'
import type { ReactElement } from 'react'

export function LoadingBar({ loading }: { loading: Loading | undefined }): ReactElement {
  return (
    <label className="wp-loading">
      <span>{wordsFor(loading)}</span>
      <progress value={loading?.total && loading.done} max={loading?.total} />
    </label>
  )
}

function wordsFor(loading: Loading | undefined): string {
  if (!loading) return 'Loading'
  const done = loading.done.toLocaleString('en')
  if (loading.total === undefined) return `Downloaded ${done} todos so far`
  return `Storing ${done} of ${loading.total.toLocaleString('en')} todos`
}

import { type ReactElement, type Ref, useState } from 'react'
import { type Address, linkTo } from './address.ts'

interface Props {
  title: string
  at: Partial<Address>
  ref?: Ref<HTMLIFrameElement>
  /** Keeps its first height, so that nothing below it moves under a click while it loads. */
  isStill?: boolean
}

const FIRST_HEIGHT: number = 420

/** Another device: the same page, with its own storage, streams and network controls. */
export function DeviceFrame({ title, at, ref, isStill }: Props): ReactElement {
  const [height, setHeight] = useState(FIRST_HEIGHT)

  function followHeight(frame: HTMLIFrameElement): void {
    const body = frame.contentDocument?.body
    if (body)
      new ResizeObserver(() => body.offsetHeight > 0 && setHeight(body.offsetHeight + 1)).observe(
        body,
      )
  }

  return (
    <div className="device">
      <h2>{title}</h2>
      <iframe
        ref={ref}
        title={title}
        src={linkTo(at)}
        height={isStill ? FIRST_HEIGHT : height}
        onLoad={(event) => followHeight(event.currentTarget)}
      />
    </div>
  )
}

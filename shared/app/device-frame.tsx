import { type ReactElement, type Ref, useState } from 'react'
import { type Address, linkTo } from './address.ts'

interface Props {
  title: string
  at: Partial<Address>
  ref?: Ref<HTMLIFrameElement>
  /** Keeps one height, so that nothing below it moves under a click while it loads. */
  isStill?: boolean
}

const STILL_HEIGHT: number = 240

/** Another device: the same page, with its own storage, streams and network controls. */
export function DeviceFrame({ title, at, ref, isStill }: Props): ReactElement {
  const [height, setHeight] = useState(460)
  // A new address would load the frame again, and lose the writes in its memory.
  const [src] = useState(() => linkTo(at))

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
        src={src}
        height={isStill ? STILL_HEIGHT : height}
        onLoad={(event) => followHeight(event.currentTarget)}
      />
    </div>
  )
}

import { type ReactElement, type Ref, useState } from 'react'
import { type Address, linkTo } from './address.ts'

interface Props {
  title: string
  at: Partial<Address>
  ref?: Ref<HTMLIFrameElement>
}

/** Another device: the same page, with its own storage, streams and network controls. */
export function DeviceFrame({ title, at, ref }: Props): ReactElement {
  const [height, setHeight] = useState(460)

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
        height={height}
        onLoad={(event) => followHeight(event.currentTarget)}
      />
    </div>
  )
}

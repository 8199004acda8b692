import type { DOMAttributes, MouseEvent } from 'react'

let firstClicked: Element | undefined

function dropStrayClick(event: MouseEvent): void {
  const target = event.target as Element
  const control = target.closest('button, label, a') ?? target
  // `detail` counts the clicks in a quick run. It is 0 for the keyboard.
  if (event.detail <= 1) {
    firstClicked = control
  } else if (control !== firstClicked || control.matches('button')) {
    event.preventDefault()
    event.stopPropagation()
  }
}

/**
 * Props for a container. A click can slide another control under the pointer, so the rest of a
 * double click reaches only what the first click did, and never presses a button again.
 */
export const doubleClickGuard: DOMAttributes<Element> = {
  onMouseDownCapture: dropStrayClick,
  onClickCapture: dropStrayClick,
}

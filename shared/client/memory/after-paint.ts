/** For writes that show at once: starting their request would hold up the frame that shows them. */
export async function afterPaint<T>(attempt: () => Promise<T>): Promise<T> {
  // A hidden tab has no frame to wait for, and slow timers.
  if (globalThis.document?.hidden === false) await new Promise((resume) => setTimeout(resume))
  return attempt()
}

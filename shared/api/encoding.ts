/** For text that starts with an ASCII character or a byte-order mark, as JSON and a .env file do. */
export function encodingOf([first, second]: Buffer): string {
  if (first === 0 || first === 0xfe) return 'utf-16be'
  return second === 0 || first === 0xff ? 'utf-16le' : 'utf-8'
}

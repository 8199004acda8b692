import { randomBytes } from 'node:crypto'

/** Only letters and digits, so that JSON, forms, URLs and HTML all leave it as it is. */
export function newText(): string {
  return `check${randomBytes(5).toString('hex')}`
}

/** The check's texts in some content, whatever stands round them, such as "(sending)". */
export function textsIn(content: Buffer | string): string[] {
  const found = content.toString('latin1').match(/check[0-9a-f]{10}/gi) ?? []
  return found.map((text) => text.toLowerCase())
}

/** Each row counts once for a text, though its buttons may repeat it. */
export function textsOfRows(rows: string[]): string[] {
  return rows.flatMap((row) => [...new Set(textsIn(row))])
}

export function count(texts: string[], text: string): number {
  return texts.filter((each) => each === text).length
}

import type { Statement } from './mechanism/host.ts'

export type { Statement }

/** Each `${value}` becomes a parameter, so it is never read as SQL. */
export function sql(parts: TemplateStringsArray, ...params: unknown[]): Statement {
  return [parts.reduce((text, part, index) => `${text}$${index}${part}`), params]
}

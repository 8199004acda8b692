import type { Statement } from './sync/host.ts'

/** Each `${value}` becomes a parameter, so it is never read as SQL. */
export function sql(parts: TemplateStringsArray, ...params: unknown[]): Statement {
  return [parts.reduce((text, part, index) => `${text}$${index}${part}`), params]
}

export function toStatement(statement: Statement | string): Statement {
  return typeof statement === 'string' ? [statement] : statement
}

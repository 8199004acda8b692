const conjunction: Intl.ListFormat = new Intl.ListFormat('en-GB')

/** A sentence for a constraint's SQLSTATE. It names columns, and never a value. */
export function brokenRule(state: string | undefined, columns: string[]): string {
  const named = conjunction.format(columns.map(inWords))

  if (state === '23502') return named ? `It needs a value for ${named}.` : 'A value is missing.'
  if (state === '23505') return `Another one already has the same ${named || 'values'}.`
  if (state === '23P01') return `It clashes with another one${named && ` over ${named}`}.`
  if (state === '23503' || state === '23001') {
    return 'It refers to something that does not exist, or something still depends on it.'
  }
  if (state !== '23514') return 'The database refused this change: it breaks one of its rules.'
  if (columns.length > 1) return `Those values for ${named} are not allowed together.`
  return named ? `That value for ${named} is not allowed.` : 'One of its values is not allowed.'
}

export function stillInUse(childTable: string): string {
  return `It still has ${spaced(childTable)} that depend on it. Move or delete them first.`
}

export function missingParent(columns: string[], parentTable: string): string {
  const parent = parentInWords(columns, parentTable)
  return `The ${parent} that it belongs to does not exist, or you cannot see it. Someone may have deleted it.`
}

export function forbiddenParent(columns: string[], parentTable: string): string {
  return `You are not allowed to add to that ${parentInWords(columns, parentTable)}.`
}

function parentInWords([column = '', ...others]: string[], parentTable: string): string {
  const isTelling = others.length === 0 && inWords(column) !== spaced(column)
  return isTelling ? inWords(column) : singular(spaced(parentTable))
}

/** `project_id` and `projectId` are both "project". */
function inWords(column: string): string {
  return spaced(column).replace(/ id$/, '')
}

function spaced(name: string): string {
  return name.replace(/(?<=[a-z])(?=[A-Z])|_/g, ' ').toLowerCase()
}

function singular(noun: string): string {
  return noun.replace(/ies$/, 'y').replace(/(?<=ss|x|ch|sh)es$|(?<![su])s$/, '')
}

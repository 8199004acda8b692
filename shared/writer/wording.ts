export function missingParent(columns: string[], parentTable: string): string {
  const [column = '', ...others] = columns
  const isTelling = others.length === 0 && inWords(column) !== spaced(column)
  const parent = isTelling ? inWords(column) : singular(spaced(parentTable))
  return `The ${parent} that it belongs to does not exist. Someone may have deleted it.`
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

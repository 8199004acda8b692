function totalsOf(projects, expenses) {
  return projects.map(({ id, name }) => {
    const own = expenses.filter(({ project_id }) => project_id === id)
    return { name, total: own.reduce((sum, { cents }) => sum + BigInt(cents ?? 0), 0n) }
  })
}

/** Both tables as text, such as "Trip = 30" and "Trip/Taxi". An orphan is "?/Taxi". */
export function linesOf({ projects, expenses, totals = totalsOf(projects, expenses) }) {
  const names = new Map(projects.map(({ id, name }) => [id, name]))
  return [
    ...totals.map(({ name, total }) => `${name} = ${total}`),
    ...expenses.map(({ project_id, note }) => `${names.get(project_id) ?? '?'}/${note}`),
  ].sort()
}

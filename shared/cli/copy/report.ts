import type { Item } from './registry.ts'

export const listOf = (heading: string, paths: string[]): string =>
  `${heading}\n\n${paths.map((path) => `  ${path}`).join('\n')}\n`

/** Prints nothing for an empty list. */
export function printList(heading: string, paths: string[]): void {
  if (paths.length > 0) console.log(listOf(heading, paths))
}

export function printPackages({ dependencies, devDependencies }: Item): void {
  if (dependencies.length === 0) return void console.log('It needs no packages.')
  // Quoted, because cmd.exe and zsh would otherwise read the ^ themselves.
  const packages = dependencies.map((each) => `"${each}"`).join(' ')
  console.log(`Install what it needs:\n\n  npm install ${packages}`)
  if (devDependencies.length > 0) console.log(`  npm install -D ${devDependencies.join(' ')}`)
}

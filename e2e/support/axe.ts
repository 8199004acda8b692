import AxeBuilder from '@axe-core/playwright'

/** What axe finds wrong with the page, or with one part of it. */
export async function violationsIn(page, part = undefined) {
  // Otherwise it opens a second page for each run, which only frames of other origins need.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] })
  const { violations } = await (part ? axe.include(part) : axe).analyze()
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].target}`)
}

export async function violationsInBothSchemes(page, part = undefined) {
  const found = []
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme })
    for (const each of await violationsIn(page, part)) found.push(`${colorScheme} ${each}`)
  }
  return found
}

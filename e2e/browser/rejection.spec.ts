import { expect, guarantee, guaranteeIn, test } from '../support/fixtures.ts'

guarantee(
  'surgical',
  'a CHECK refuses one add, with its tick, and the rest land',
  async ({ lab, context, pattern }) => {
    const panel = await lab.open(pattern)
    await context.setOffline(true)
    await panel.add('A')
    await panel.add('A forbidden thing')
    if (pattern > 1) await panel.tick('A forbidden thing')
    await panel.add('C')
    await context.setOffline(false)

    await lab.settlesOn(panel, ['A', 'C'])
    await expect(panel.alerts).toHaveText([
      /“A forbidden thing”.*That value for title is not allowed/,
    ])

    await lab.open(pattern, panel.page)
    await panel.shows(['A', 'C'])
    await expect(panel.alerts).toHaveCount(pattern >= 3 ? 1 : 0)
  },
)

guaranteeIn(2, 4)(
  'surgical',
  'a refused rename spares the tick, and can be edited and resent',
  async ({ lab, pattern }) => {
    await lab.seed('Old')
    const panel = await lab.open(pattern)
    const release = lab.proxy.holdWrites()
    await panel.rename('Old', 'New #reject')
    await panel.tick(pattern === 1 ? 'Old' : 'New #reject')
    release()
    await lab.settlesOn(panel, ['✓ Old'])
    await expect(panel.alerts).toHaveText([/“New #reject”.*refuses titles/])

    await panel.button('Edit and resend').click()
    await expect(panel.root.getByRole('textbox', { name: 'Text to resend' })).toHaveValue(
      'New #reject',
    )
    await panel.type('Text to resend', 'New')
    await lab.settlesOn(panel, ['✓ New'])
    await expect(panel.alerts).toHaveCount(0)

    await panel.add('Once #reject')
    await panel.button('Edit and resend').click()
    await panel.root.getByRole('textbox', { name: 'Text to resend' }).evaluate((input) => {
      const { form } = Object.assign(input, { value: 'Once' })
      form.requestSubmit()
      form.requestSubmit()
    })
    await panel.add('Last')
    await lab.settlesOn(panel, ['✓ New', 'Once', 'Last'])
  },
)

guaranteeIn(3)(
  'surgical',
  'an edit to a deleted row leaves a notice and no ghost',
  async ({ lab, pattern }) => {
    await lab.seed('Ticked', 'Being edited')
    const panel = await lab.open(pattern)
    const release = lab.proxy.holdWrites()
    await panel.tick('Ticked')
    await panel.button('Edit Being edited').click()
    const editor = panel.root.getByRole('textbox', { name: 'Title' })
    await editor.fill('Half typed')
    await lab.sql('DELETE FROM todos WHERE room = $1')
    await panel.shows([])

    await expect(editor).toHaveValue('Half typed')
    await editor.press('Enter')
    release()
    await lab.settlesOn(panel, [])
    await expect(panel.alerts).toHaveText([
      /“Ticked”.*no longer exists/,
      /“Half typed”.*no longer exists/,
    ])
  },
)

guaranteeIn(3)(
  'surgical',
  'text that cannot be stored is given back, and blocks nothing',
  async ({ lab, pattern }) => {
    const panel = await lab.open(pattern)
    const box = panel.root.getByRole('textbox', { name: 'New todo' })
    for (const text of ['x'.repeat(501), 'nul \0 inside', 'y'.repeat(1_100_000)]) {
      await box.evaluate(
        (input, value) => Object.assign(input, { value }).form.requestSubmit(),
        text,
      )
    }
    await panel.add('Fine')
    await lab.settlesOn(panel, ['Fine'])
    await expect(panel.alerts).toHaveCount(3)
    await expect(panel.alerts.filter({ hasText: 'at most 500 characters' })).toContainText(
      'x'.repeat(501),
    )
  },
)

test('in pattern 2 a refusal shows at once, though another write is still slow', async ({
  lab,
}) => {
  const panel = await lab.open(2)
  const resume = lab.proxy.stallStream()
  await panel.add('Slow')
  await panel.add('No #reject')
  await expect(panel.alerts).toHaveCount(1)
  await panel.shows(['Slow'])

  // And the synced insert must not double while the next write holds the transition open.
  lab.proxy.holdWrites()
  await panel.add('Slower')
  resume()
  await panel.hasPending(1)
  await panel.shows(['Slow', 'Slower'])
})

test('in pattern 3 a rename resent after an offline start is still a rename', async ({ lab }) => {
  await lab.seed('Old')
  const panel = await lab.open(3)
  await panel.rename('Old', 'New #reject')
  await expect(panel.alerts).toHaveCount(1)
  lab.proxy.cut()
  await lab.open(3, panel.page)
  await panel.button('Edit and resend').click()
  await panel.type('Text to resend', 'New')
  lab.proxy.restore()
  await lab.settlesOn(panel, ['New'])
})

test('a later rejection for another reason gets a notice of its own', async ({ lab }) => {
  await lab.seed('Old')
  const panel = await lab.open(2)
  await panel.rename('Old', 'New #reject')
  await expect(panel.alerts).toHaveCount(1)
  lab.proxy.stallStream()
  await lab.sql('DELETE FROM todos WHERE room = $1')
  await panel.rename('Old', 'Too late')
  await expect(panel.alerts).toHaveText([/refuses titles/, /“Too late”.*no longer exists/])
})

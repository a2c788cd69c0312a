import { expect } from 'vitest'
import { click, settled, type } from '../../scripts/driver.mjs'
import { testWith } from '../support/needs'
import { openApp, pixelsOf, summary } from '../support/shells'

testWith('chromium')('the scene follows the clock, rests when idle, places the target and exports', async () => {
  const { page, saved } = await openApp('chromium')
  const canvas = page.locator('[data-scene] canvas')
  const picture = () => canvas.evaluate((element) => element.toDataURL())
  await expect.poll(async () => (await picture()).length).toBeGreaterThan(30_000)
  const atStart = await picture()
  await page.getByLabel('Clock').fill('700')
  await expect.poll(picture).not.toBe(atStart)

  const drawsInTenFrames = () =>
    page.evaluate(async () => {
      const { prototype } = CanvasRenderingContext2D
      const original = prototype.drawImage
      let draws = 0
      prototype.drawImage = function (...args) {
        draws++
        original.apply(this, args)
      }
      for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame)
      prototype.drawImage = original
      return draws
    })
  await expect.poll(drawsInTenFrames).toBe(0)
  await click(page, 'Play')
  await expect.poll(drawsInTenFrames).toBeGreaterThan(0)
  await click(page, 'Pause')

  await expect.poll(drawsInTenFrames).toBe(0)
  await click(page, 'Place the target')
  await page
    .getByLabel('Camera')
    .locator('option:checked', { hasText: /Moon from/ })
    .waitFor({ state: 'attached' })
  await drawsInTenFrames()
  await canvas.click()
  await expect.poll(() => summary(page)).toMatch(/^\d\.?\d*° [NS], \d\.?\d*° [EW]/) // The middle of the disc, within the libration.
  expect((await saved(() => click(page, 'Export the scene as PNG'))).readUInt32BE(16)).toBe(3840)
})

testWith('chromium')('without WebGL: the panel says why, and a survey leads to a session', async () => {
  const { page } = await openApp('chromium', undefined, ['--disable-3d-apis'])
  await page.getByText('The scene needs WebGL 2').waitFor()
  await click(page, 'Survey')
  const withMasks = await pixelsOf(page, 'hours')
  await page.getByRole('checkbox', { name: 'Axis limits' }).uncheck()
  await expect.poll(() => pixelsOf(page, 'hours')).not.toBe(withMasks)
  await type(page, 'Last day (UTC)', '2023-02-28')
  await click(page, 'One more station')
  await page.getByRole('button', { name: /^Add [A-Z]/ }).click()
  await page.getByText('Stations (9)').waitFor()
  await click(page, 'Find dates')
  await settled(page)
  const best = page.getByRole('button', { name: /Open the session of/ }).first()
  const [date] = /2023-0[12]-\d\d/.exec(await best.getAttribute('aria-label'))
  await best.click()
  await expect.poll(() => summary(page)).toContain(date)
})

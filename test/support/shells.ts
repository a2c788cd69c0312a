import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { _electron, chromium } from 'playwright-core'
import { expect, onTestFinished } from 'vitest'
import { CHROMIUM, ELECTRON, ROOT } from './needs'
import { scratchFolder } from './scratch'
import { serve } from './server'

const QUIET = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
]
export const ELECTRON_ARGS = [ROOT, '--no-sandbox', '--use-gl=angle', ...QUIET]

async function openChromium(home, args) {
  const server = await serve(home)
  const browser = await chromium.launch({ executablePath: CHROMIUM, args: [...QUIET, ...args] })
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } })
  return {
    page,
    load: () => page.goto(server.url.href),
    async saved(click) {
      const [download] = await Promise.all([page.waitForEvent('download'), click()])
      return readFileSync(await download.path())
    },
    close: () => browser.close().then(server.stop),
  }
}

export const electronEnv = (home) => ({
  ...process.env,
  MOONLINE_HOME: home,
  MOONLINE_SQLITE_ADDON: process.env.MOONLINE_ELECTRON_SQLITE_ADDON,
})

async function openElectron(home, args) {
  const app = await _electron.launch({
    executablePath: ELECTRON,
    args: [...ELECTRON_ARGS, ...args],
    env: electronEnv(home),
  })
  const page = await app.firstWindow()
  /** Runs a function in the main process, with Electron's module. */
  const inMain = (work, value) =>
    app.evaluate(
      (_, [source, value]) => (0, eval)(source)(process.mainModule.require('electron'), value),
      [`(${work})`, value],
    )
  return {
    page,
    inMain,
    load: () => page.waitForLoadState(),
    async saved(click) {
      const path = join(scratchFolder(), 'saved')
      await inMain(
        ({ dialog }, filePath) => void (dialog.showSaveDialog = async () => ({ canceled: false, filePath })),
        path,
      )
      await click()
      await page.getByText('Saved saved').waitFor()
      await page.getByRole('button', { name: 'Dismiss' }).last().click()
      return readFileSync(path)
    },
    close: () => Promise.all([app.waitForEvent('close'), inMain(({ app }) => void setTimeout(() => app.quit()))]),
  }
}

/** Opens the app in a shell. The test fails if the page logs an error, a breach of its security policy included. */
export async function openApp(shell, home = scratchFolder(), args = []) {
  const opened = await (shell === 'electron' ? openElectron : openChromium)(home, args)
  const errors = []
  let closing
  const close = () => (closing ??= opened.close())
  opened.page.setDefaultTimeout(Number(process.env.MOONLINE_WAIT_MS ?? 90_000))
  opened.page.on('pageerror', (error) => errors.push(error.message))
  opened.page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  onTestFinished(async () => {
    await close()
    expect(errors).toEqual([])
  })
  await opened.load()
  await opened.page.locator('[data-figure] canvas').first().waitFor()
  return { ...opened, close, errors }
}

export async function type(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text)
  await page.getByLabel(label, { exact: true }).press('Enter')
}

export async function choose(page, menu, item) {
  await page.getByRole('button', { name: menu, exact: true }).click()
  await page.getByRole('menuitem', { name: item }).first().click()
}

/** Drops files on the window. */
export async function drop(page, ...files) {
  const encoded = files.map(({ name, bytes }) => ({ name, base64: Buffer.from(bytes).toString('base64') }))
  await page.evaluate((files) => {
    const dataTransfer = new DataTransfer()
    for (const { name, base64 } of files)
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name))
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }))
  }, encoded)
}

export const pixelsOf = (page, figure) =>
  page
    .locator(`[data-figure=${figure}] canvas`)
    .first()
    .evaluate((canvas) => canvas.toDataURL())

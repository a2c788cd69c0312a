import { spawn } from 'node:child_process'
import { copyFileSync, existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { createInterface } from 'node:readline'
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses'
import { build } from 'electron-builder'
import { chromium } from 'playwright-core'
import { expect, onTestFinished } from 'vitest'
import { ELECTRON_ARGS } from '../../scripts/driver.mjs'
import { DEFAULT_SETTINGS } from '../../src/core/visibility/session'
import { moonlineJson } from '../support/fixtures'
import { ELECTRON, ROOT, testWith } from '../support/needs'
import { scratchFile, scratchFolder } from '../support/scratch'
import { filesOf, scheduled } from '../support/scheduling'
import { summary } from '../support/shells'

const [OFF, ON] = ['0', '1'].map((state) => state.charCodeAt(0))

/** electron-builder's own layout, around the Electron of the tests. */
async function packaged() {
  const output = join(scratchFolder(), 'with a space')
  const wire = await getCurrentFuseWire(ELECTRON)
  const settings = readFileSync(join(ROOT, 'electron-builder.yml'), 'utf8')
    .replace('output: dist', `output: ${output}`)
    // An older Electron lacks the newest fuse.
    .replace(/.*grantFileProtocol.*/, (line) => (wire[FuseV1Options.GrantFileProtocolExtraPrivileges] ? line : ''))
  const config = scratchFile('electron-builder.yml', `${settings}electronDist: ${dirname(ELECTRON)}\n`)
  await build({ projectDir: ROOT, linux: ['dir'], x64: true, config })
  return join(output, 'linux-unpacked')
}

/** The fuses forbid the debugger by which Playwright launches Electron, so it attaches to the page instead. */
async function start(executable, file) {
  const env = { ...process.env, MOONLINE_HOME: scratchFolder(), ELECTRON_RUN_AS_NODE: '1' }
  const child = spawn(executable, [...ELECTRON_ARGS.slice(1), '--remote-debugging-port=0', file], { env })
  onTestFinished(() => void child.kill('SIGKILL'))
  for await (const line of createInterface(child.stderr)) {
    const [address] = /ws:\/\/127\.0\.0\.1\S+/.exec(line) ?? []
    if (!address) continue
    child.stderr.resume()
    const [context] = (await chromium.connectOverCDP(address, { noDefaults: true })).contexts()
    return context.pages()[0] ?? context.waitForEvent('page')
  }
  throw new Error('The packaged app ended at once.')
}

testWith('electron')(
  'the packaged app has its fuses, data and native modules, and opens an associated file',
  async () => {
    const folder = await packaged()
    const executable = join(folder, 'moonline-app')
    expect(await getCurrentFuseWire(executable)).toMatchObject({
      [FuseV1Options.RunAsNode]: OFF,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: OFF,
      [FuseV1Options.EnableNodeCliInspectArguments]: OFF,
      [FuseV1Options.OnlyLoadAppFromAsar]: ON,
    })
    expect(readFileSync(join(folder, 'resources', 'THIRD-PARTY-NOTICES.txt'), 'utf8')).toMatch(/^echarts .*Apache/m)

    const addon = join(folder, 'resources/app.asar.unpacked/node_modules/better-sqlite3/prebuilds/linux-x64.node')
    expect(existsSync(addon)).toBe(true)
    if (process.env.MOONLINE_ELECTRON_SQLITE_ADDON) copyFileSync(process.env.MOONLINE_ELECTRON_SQLITE_ADDON, addon)

    const review = scheduled({ hours: 1 })
    const page = await start(executable, scratchFile('a schedule.skd', filesOf(review)['test.skd']))
    await expect.poll(() => summary(page)).toContain(`${review.check.scans} scans`)

    const exported = (format, settings = DEFAULT_SETTINGS) =>
      page.evaluate(
        async (input) => {
          const reply = await window.moonline.call(-1, 'figure.export', input, () => 0)
          if (reply.failure) throw new Error(reply.failure.message)
          return Array.from(reply.value.bytes)
        },
        { name: 'a', request: { source: 'plan', settings }, options: { figure: 'sky', format } },
      )
    expect(Buffer.from(await exported('pdf')).toString('latin1')).toMatch(/^%PDF[^]*DejaVu/)
    // Without its font a PNG would lose its text, and differ from the one that the checkout draws.
    const png = join(scratchFolder(), 'sky.png')
    moonlineJson(['plot', 'sky', '--out', png])
    expect((await exported('png')).length / readFileSync(png).length).toBeCloseTo(1, 2)
  },
)

// Opens the desktop app, or serves it to a browser where Electron cannot run. Arguments go to `moonline serve`.
import { spawn } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))
const electronDir = join(root, 'node_modules', 'electron')
const STALLED_MS = 6000

const exited = (child) => new Promise((resolve) => child.on('error', () => resolve(1)).on('exit', resolve))

function installedElectron() {
  const pointer = join(electronDir, 'path.txt')
  const executable = existsSync(pointer) && join(electronDir, 'dist', readFileSync(pointer, 'utf8'))
  return executable && existsSync(executable) ? executable : undefined
}

function bytesUnder(folder) {
  try {
    return readdirSync(folder, { recursive: true }).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0)
  } catch {
    return 0 // Not there yet, or moved while it was being counted.
  }
}

/** A slow download may take its time, but one that brings no bytes is given up. */
async function downloadElectron() {
  const scratch = await mkdtemp(join(tmpdir(), 'moonline-'))
  const env = { ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch }
  const child = spawn(process.execPath, [join(electronDir, 'install.js')], { env, stdio: 'ignore' })
  let before = 0
  const watch = setInterval(() => {
    const now = bytesUnder(scratch) + bytesUnder(join(electronDir, 'dist'))
    if (now === before) child.kill()
    else console.error(`Downloading Electron: ${Math.round(now / 2 ** 20)} MB`)
    before = now
  }, STALLED_MS)
  await exited(child)
  clearInterval(watch)
  await rm(scratch, { recursive: true, force: true })
  return installedElectron()
}

function run(executable, args) {
  const child = spawn(executable, args, { stdio: 'inherit' })
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal))
  return exited(child)
}

/** Runs the desktop app to its end, or says why it cannot be run. */
async function desktop() {
  const executable = process.env.MOONLINE_ELECTRON ?? installedElectron() ?? (await downloadElectron())
  if (!executable) return "Electron's binary could not be downloaded"
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return 'There is no display'
  const startedMs = Date.now()
  const status = await run(executable, [root, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])])
  return status !== 0 && Date.now() - startedMs < 3000 ? 'Electron does not start here' : process.exit(status ?? 1)
}

console.error(`${await desktop()}, so Moonline opens in the browser.`)
process.exit((await run(process.execPath, [join(root, 'bin', 'moonline.js'), 'serve', ...process.argv.slice(2)])) ?? 1)

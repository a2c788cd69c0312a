import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { BIN } from './fixtures'

/** Starts `moonline serve` on a free loopback port. */
export async function serve(home, env = {}) {
  const child = spawn(process.execPath, [BIN, 'serve', '--no-open'], {
    env: { ...process.env, ...env, MOONLINE_HOME: home },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const ended = once(child, 'exit')
  const [printed] = await Promise.race([once(child.stdout, 'data'), ended])
  return { url: new URL(String(printed).trim()), stop: () => (child.kill(), ended) }
}

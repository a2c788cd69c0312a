// Runs Moonline beside its peers, as whole processes in turn. Arguments choose some of the works in works.mjs.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { works } from './works.mjs'

const ROUNDS = Number(process.env.MOONLINE_ROUNDS ?? 5)
const root = fileURLToPath(new URL('..', import.meta.url))
const folder = mkdtempSync(join(tmpdir(), 'moonline-bench-'))
process.on('exit', () => rmSync(folder, { recursive: true }))

function output([command, ...args], statuses = [0]) {
  const env = { ...process.env, MOONLINE_HOME: join(folder, 'home') }
  const { status, stdout, stderr, error } = spawnSync(command, args, { env, encoding: 'utf8', maxBuffer: 2 ** 28 })
  if (!statuses.includes(status)) throw new Error(`${command} ${args[0]} failed: ${error?.message ?? stderr}`)
  return stdout
}

/** A Python of the benchmark's own, with the peers' packages. */
function peersPython() {
  const environment = join(root, 'node_modules', '.cache', 'bench-python')
  const python = join(environment, 'bin', 'python')
  if (!existsSync(python)) output(['python3', '-m', 'venv', environment])
  output([python, '-m', 'pip', 'install', '--quiet', '-r', join(root, 'bench', 'peers', 'requirements.txt')])
  return python
}

const python = peersPython()
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

function measure(command) {
  const answer = join(folder, 'answer')
  const cost = JSON.parse(output([python, join(root, 'bench', 'measure.py'), answer, ...command]))
  return { ...cost, answer: readFileSync(answer, 'utf8') }
}

function compare({ peer, goal, prepare, ours, theirs, agree }) {
  prepare?.()
  // The first round also warms the disk's cache, and each side's cache of compiled code.
  const answers = agree(measure(ours).answer, measure(theirs).answer)
  const rounds = Array.from({ length: ROUNDS }, () => [ours, theirs].map(measure))
  const [own, other] = [0, 1].map((side) => ({
    seconds: median(rounds.map((round) => round[side].seconds)),
    megabytes: median(rounds.map((round) => round[side].megabytes)),
  }))
  const cost = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`
  return {
    Moonline: cost(own),
    Peer: `${peer} ${cost(other)}`,
    'Times as fast': `${(other.seconds / own.seconds).toFixed(1)} (goal ${goal})`,
    'Share of memory': (own.megabytes / other.megabytes).toFixed(2),
    Answers: answers,
  }
}

const all = works({
  root,
  folder,
  output,
  moonline: (...args) => [process.execPath, join(root, 'bin', 'moonline.js'), ...args, '--json'],
  skyfield: (script, ...args) => [python, join(root, 'bench', 'peers', script), ...args],
})
const rows = {}
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(all)) {
  if (!all[name]) throw new Error(`There is no work "${name}". Choose from ${Object.keys(all).join(', ')}.`)
  console.error(all[name].missing ? `${name} is skipped: it needs ${all[name].missing}.` : `${name}…`)
  if (!all[name].missing) rows[name] = compare(all[name])
}
console.log(`Medians of ${ROUNDS} rounds, on Node ${process.versions.node} and ${cpus().length} × ${cpus()[0].model}`)
console.table(rows)

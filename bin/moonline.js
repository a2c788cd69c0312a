#!/usr/bin/env node
// Starts the CLI on a Node that can load SQLite. On an older one it starts itself again on the `node` package's.
const { existsSync } = require('node:fs')
const { join } = require('node:path')

const LEAST_MAJOR = 22
const cli = join(__dirname, '..', 'out', 'main', 'cli.js')

function fail(message) {
  console.error(`error: ${message}`)
  process.exit(2)
}

function newerNode() {
  const names = ['node', 'node.exe']
  const candidates = module.paths.flatMap((folder) => names.map((name) => join(folder, 'node', 'bin', name)))
  const found = candidates.find((path) => existsSync(path) && path !== process.execPath)
  return found ?? fail(`Moonline needs Node ${LEAST_MAJOR} or later. Install that, or run "npm rebuild node".`)
}

if (!existsSync(cli)) {
  fail('Moonline is not built yet. Run "npm run build".')
} else if (Number.parseInt(process.versions.node) >= LEAST_MAJOR) {
  require('node:module').enableCompileCache?.()
  require(cli)
} else {
  const child = require('node:child_process').spawn(newerNode(), process.argv.slice(1), { stdio: 'inherit' })
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal))
  child.on('exit', (code, signal) => process.exit(code ?? 128 + require('node:os').constants.signals[signal]))
}

// Writes out/THIRD-PARTY-NOTICES.txt, of the packages that the build has bundled and those that are installed with it.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))
const json = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'))

function bundled(part) {
  const packages = json('out', part, 'licences.json')
  rmSync(join(root, 'out', part, 'licences.json'))
  return packages
}

function installed(folder) {
  const { name, version, license } = json(folder, 'package.json')
  const texts = readdirSync(join(root, folder))
    .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
    .map((file) => readFileSync(join(root, folder, file), 'utf8').trim())
  return { name, version, identifier: license, text: texts.join('\n\n') }
}

const needed = Object.entries(json('package-lock.json').packages)
  .filter(([folder, { dev }]) => folder && !dev && existsSync(join(root, folder)))
  .map(([folder]) => installed(folder))
const notices = [...bundled('main'), ...bundled('renderer'), ...needed].map(
  ({ name, version, identifier = 'see below', text }) =>
    `${name} ${version} (${identifier})\n\n${text || 'The package names this licence, and holds no text of it.'}`,
)
const preface =
  'Moonline contains or installs the packages below. SOURCES.md credits its data.\n' +
  "The desktop app also carries Electron's and Chromium's own notices, beside its executable."
writeFileSync(
  join(root, 'out', 'THIRD-PARTY-NOTICES.txt'),
  `${[preface, ...new Set(notices.sort())].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`,
)

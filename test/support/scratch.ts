import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll } from 'vitest'

const root = mkdtempSync(join(tmpdir(), 'moonline-test-'))
afterAll(() => rmSync(root, { recursive: true, force: true, maxRetries: 5 }))

export const scratchFolder = () => mkdtempSync(join(root, 'a-'))

export function scratchFile(name, content) {
  const path = join(scratchFolder(), name)
  writeFileSync(path, content)
  return path
}

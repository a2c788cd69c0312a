import { statSync } from 'node:fs'
import { InputError } from '../../core/errors'
import { type DataTable, oneLine, plainTable } from '../../core/formats/table'
import { onDisk, readSource, writeWhole } from '../files'

export interface OutputFlags {
  json?: boolean
}

/** Prints one JSON document with `--json`, and otherwise text and tables for a reader. */
export function print({ json }: OutputFlags, document: unknown, readable: () => (string | DataTable)[]): void {
  const text = json
    ? JSON.stringify(document)
    : readable()
        .map((part) => (typeof part === 'string' ? oneLine(part) : plainTable(part)))
        .join('\n\n')
  process.stdout.write(`${text}\n`)
}

const BATCH = 500

/** Prints a document with one long list, whose items are made in batches and so never fill the memory. */
export function printLongJson(document: object, key: string, length: number, itemAt: (index: number) => unknown): void {
  process.stdout.write(`${JSON.stringify(document).slice(0, -1)},${JSON.stringify(key)}:[`)
  for (let first = 0; first < length; first += BATCH) {
    const batch = Array.from({ length: Math.min(BATCH, length - first) }, (_, i) => itemAt(first + i))
    process.stdout.write((first ? ',' : '') + JSON.stringify(batch).slice(1, -1))
  }
  process.stdout.write(']}\n')
}

export function warn(...warnings: string[]): void {
  for (const warning of warnings) process.stderr.write(`Warning: ${oneLine(warning)}\n`)
}

/** Shows progress on a terminal. A script's log is spared it. */
export function showProgress(fraction: number): void {
  if (process.stderr.isTTY) process.stderr.write(fraction < 1 ? `${Math.floor(100 * fraction)}%\r` : '    \r')
}

const HEAD_LENGTH = 20

/** Replaces only a file of the same kind, by its name or its head, so that a slip such as `--out *.mini` destroys no data. */
export function saveAs(extension: string, path: string, text: string): void {
  const old = onDisk('write', path, () => statSync(path, { throwIfNoEntry: false }))
  const isAlike = (): boolean =>
    Buffer.from(readSource(path).bytes)
      .toString('utf8', 0, 4 * HEAD_LENGTH)
      .startsWith(text.slice(0, HEAD_LENGTH))
  if (old?.isFile() && old.size > 0 && !path.toLowerCase().endsWith(extension) && !isAlike())
    throw new InputError(`${path} exists and is no ${extension} file, so it is left alone. Give --out another name.`)
  writeWhole(path, text)
}

export async function saveCsv(path: string | undefined, table: DataTable): Promise<void> {
  if (path) saveAs('.csv', path, (await import('../../core/formats/csv')).writeCsv(table))
}

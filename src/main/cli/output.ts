import { type DataTable, oneLine, plainTable } from '../../core/formats/table'
import { writeWhole } from '../files'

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

export function warn(...warnings: string[]): void {
  for (const warning of warnings) process.stderr.write(`Warning: ${oneLine(warning)}\n`)
}

/** Shows progress on a terminal. A script's log is spared it. */
export function showProgress(fraction: number): void {
  if (process.stderr.isTTY) process.stderr.write(fraction < 1 ? `${Math.floor(100 * fraction)}%\r` : '    \r')
}

export async function saveCsv(path: string | undefined, table: DataTable): Promise<void> {
  if (path) writeWhole(path, Buffer.from((await import('../../core/formats/csv')).writeCsv(table)))
}

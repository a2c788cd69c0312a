import { mkdirSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import type { SourceFile } from '../../core/formats/text'
import { listFolder, onDisk, writeWhole } from '../files'

const AFTER_STEM = /^(_\w\w\.vex|_\w\w_pointing\.csv|\.vex2|\.bsp)$/

/**
 * Writes a schedule's files, the .skd first among them. What an earlier schedule of that name has left could be run by
 * mistake, so it is renamed, and returned.
 */
export function writeScheduleFolder(folder: string, files: readonly SourceFile[]): string[] {
  onDisk('write', folder, () => mkdirSync(folder, { recursive: true }))
  const stem = files[0].name.replace(/\.skd$/, '')
  const present = listFolder(folder)
  const left = present.filter(
    (name) =>
      present.includes(files[0].name) &&
      name.startsWith(stem) &&
      AFTER_STEM.test(name.slice(stem.length)) &&
      !files.some((file) => file.name === name) &&
      !(name.endsWith('.vex') && present.includes(name.replace(/vex$/, 'skd'))), // That is another schedule's.
  )
  for (const { name, bytes } of files) writeWhole(join(folder, name), bytes)
  for (const name of left) onDisk('write', folder, () => renameSync(join(folder, name), join(folder, `${name}.old`)))
  return left
}

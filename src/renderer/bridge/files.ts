import type { NamedBytes } from '../../main/api'

export function readFiles(files: File[]): Promise<NamedBytes[]> {
  return Promise.all(files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })))
}

async function filesOf(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile)
    return [await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))]
  const reader = (entry as FileSystemDirectoryEntry).createReader()
  const files: File[] = []
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject))
    if (batch.length === 0) return files
    for (const child of batch) if (!child.name.startsWith('.')) files.push(...(await filesOf(child)))
  }
}

/** The files of a drop, those inside folders included. */
export async function droppedFiles({ items }: DataTransfer): Promise<NamedBytes[]> {
  // The items are gone after the first await, so all are taken at once.
  const found = Array.from(items, (item) => {
    const entry = item.webkitGetAsEntry()
    const file = item.getAsFile()
    return entry?.isDirectory ? filesOf(entry) : Promise.resolve(file ? [file] : [])
  })
  return readFiles((await Promise.all(found)).flat())
}

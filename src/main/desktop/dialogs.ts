import { basename, dirname, extname, join } from 'node:path'
import { app, type BrowserWindow, dialog } from 'electron'
import type { NamedBytes, ShellEvent } from '../api'
import { toFailure } from '../failure'
import { filesUnder, readSource, writeWhole } from '../files'

let lastFolder: string | undefined

export async function saveFile(window: BrowserWindow, { name, bytes }: NamedBytes): Promise<string | null> {
  const extension = extname(name).slice(1)
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: join(lastFolder ?? app.getPath('documents'), basename(name)),
    filters: [{ name: extension.toUpperCase(), extensions: [extension] }],
  })
  if (canceled || !filePath) return null
  await writeWhole(filePath, bytes)
  lastFolder = dirname(filePath)
  return basename(filePath)
}

/** Hands files and folders to the window, as if they had been dropped on it. */
export function openPaths(paths: string[], send: (event: ShellEvent) => void): void {
  try {
    const files = filesUnder(paths).map((path) => ({ ...readSource(path), name: basename(path) }))
    if (files.length) send({ type: 'files', files })
  } catch (error) {
    dialog.showErrorBox('Moonline', toFailure(error).message)
  }
}

export async function chooseFiles(
  window: BrowserWindow,
  kind: 'openFile' | 'openDirectory',
  send: (event: ShellEvent) => void,
): Promise<void> {
  const { filePaths } = await dialog.showOpenDialog(window, { properties: [kind, 'multiSelections'] })
  openPaths(filePaths, send)
}

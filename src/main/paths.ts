import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join, resolve } from 'node:path'

/** The folder with package.json, from the sources and from the build alike. */
export function appDir(): string {
  let folder = __dirname
  while (!existsSync(join(folder, 'package.json')) && dirname(folder) !== folder) folder = dirname(folder)
  return folder
}

export function resourcePath(...parts: string[]): string {
  return join(appDir(), 'resources', ...parts)
}

/** The user's data folder, which the desktop app and the CLI share. */
export function homeDir(): string {
  const { MOONLINE_HOME, APPDATA, XDG_DATA_HOME } = process.env
  if (MOONLINE_HOME) return resolve(MOONLINE_HOME)
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Moonline')
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Moonline')
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'moonline')
}

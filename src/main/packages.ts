import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { resourcePath } from './paths'

/** An installed app keeps its packages beside its archive, where native code and the ESM loader can read them. */
const unpacked = (path: string): string => path.replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked')
const importer = (): string => unpacked(resourcePath('import-package.mjs'))

/** Imports a package that the build does not bundle, from a module that lies outside the archive too. */
export async function importPackage<T>(name: string): Promise<T> {
  const module = (await import(pathToFileURL(importer()).href)) as { default(name: string): Promise<T> }
  return module.default(name)
}

export function packageFile(path: string): string {
  return createRequire(importer()).resolve(path)
}

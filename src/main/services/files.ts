import type { Service, Workspace } from './workspace'

export function fileService({ pool }: Workspace): Service<'files'> {
  return { 'files.import': ({ files }, call) => pool.run('importFiles', files, call) }
}

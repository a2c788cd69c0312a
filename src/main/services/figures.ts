import { fileStem } from '../../core/formats/file-name'
import type { Service, Workspace } from './workspace'

export function figureService({ pool }: Workspace): Service<'figure'> {
  return {
    'figure.export': async ({ name, request, options }, call) => {
      const { plan: result } = await pool.run('plan', request.settings, call)
      const bytes = await pool.run('figureFile', { source: request.source, result, options }, call)
      return { name: `${fileStem(name)}-${fileStem(options.figure)}.${options.format}`, bytes }
    },
  }
}

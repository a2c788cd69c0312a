import { InputError } from '../../core/errors'
import { readSessionFile } from '../../core/formats/session-file'
import type { ImportReport } from '../api'
import type { Service, Workspace } from './workspace'

export function fileService({ sessions }: Workspace): Service<'files'> {
  return {
    'files.import': ({ files }) => {
      const report: ImportReport = { sessions: [], refused: [] }
      for (const file of files) {
        try {
          report.sessions.push(sessions().create(readSessionFile(file)))
        } catch (error) {
          if (!(error instanceof InputError)) throw error
          report.refused.push(error.message)
        }
      }
      return report
    },
  }
}

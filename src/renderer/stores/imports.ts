import type { NamedBytes } from '../../main/api'
import { call } from '../bridge'
import { useAppStore } from './app'
import { useSessionStore } from './session'
import { useRangingStore } from './ranging'

/** Takes dropped or opened files, and shows where they went. */
export async function importFiles(files: NamedBytes[]): Promise<void> {
  if (files.length === 0) return
  const app = useAppStore()
  const report = await app.track('Importing', (options) => call('files.import', { files }, options))
  for (const message of report.refused) app.say(message, 'error')
  const session = report.sessions.at(-1)
  if (session) {
    await useSessionStore().open(session.id)
    app.view = 'plan'
    app.say(`Imported “${session.name}”`)
  }
  if (report.points || report.solutions.length) {
    await useRangingStore().showImported(report)
    app.view = 'ranging'
  }
}

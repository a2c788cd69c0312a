import { baselinesTable, pointingColumns, windowsTable } from '../../core/figures/plan-tables'
import { writeCsv } from '../../core/formats/csv'
import { fileStem } from '../../core/formats/file-name'
import { writeWindowsCalendar } from '../../core/formats/icalendar'
import { tableOf } from '../../core/formats/table'
import type { Model } from '../../core/signal/model'
import { MAX_ROWS, stepsOver } from '../../core/time/interval'
import { planSession } from '../../core/visibility/plan'
import { pointingTable } from '../../core/visibility/pointing'
import { resolveSession, type Session } from '../../core/visibility/session'
import type { NamedBytes, PlanExport } from '../api'
import type { JobContext } from './jobs'

function pointingCsv(model: Model, session: Session, stepS: number, { progress }: JobContext): string {
  stepsOver(session.lengthS, stepS, Math.floor(MAX_ROWS / session.stations.length))
  const rows = session.stations.flatMap((station, index) => {
    progress(index / session.stations.length)
    return pointingTable(model, session, station, stepS).map((row) => ({ ...row, station: station.name }))
  })
  return writeCsv(tableOf(rows, [['Station', ({ station }) => station], ...pointingColumns()]))
}

export function planExport({ what, name, settings, station, stepS = 60 }: PlanExport, context: JobContext): NamedBytes {
  const { library } = context
  const model = library.model()
  const session = resolveSession(model, library.catalog(), station ? { ...settings, stations: [station] } : settings)
  const writers = {
    'windows.csv': () => writeCsv(windowsTable(planSession(model, session))),
    'windows.ics': () => writeWindowsCalendar(name, planSession(model, session)),
    'baselines.csv': () => writeCsv(baselinesTable(planSession(model, session))),
    'pointing.csv': () => pointingCsv(model, session, stepS, context),
  }
  return { name: `${fileStem(`${name} ${station ?? ''}`)}-${what}`, bytes: new TextEncoder().encode(writers[what]()) }
}

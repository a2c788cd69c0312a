import { InputError } from '../../core/errors'
import { readPointFiles } from '../../core/formats/normal-points'
import { recognise } from '../../core/formats/recognise'
import { readSessionFile, type SessionDocument } from '../../core/formats/session-file'
import { readSolutionFile } from '../../core/formats/solution-file'
import type { SourceFile } from '../../core/formats/text'
import { gather } from '../../core/ranging/points'
import { findSite } from '../../core/ranging/sites'
import type { ImportReport } from '../api'
import type { PointImport } from '../contract/ranging'
import { type Library, sha256 } from '../library/library'
import { RangingStore } from '../store/ranging'
import { fingerprint, SessionStore } from '../store/sessions'
import type { JobContext } from './jobs'
import { nameOfFiles } from './ranging-jobs'
import { readSkd } from '../../core/formats/sked/skd-reader'
import { readVexMode } from '../../core/formats/vex/mode-reader'
import { DEFAULT_OPTIONS } from '../../core/scheduling/schedule'
import { DEFAULT_SETTINGS } from '../../core/visibility/session'

/** All the points of one import make one data set. Those of unknown sites are kept for when the user adds them. */
function importPoints(files: SourceFile[], library: Library): PointImport {
  const read = readPointFiles(files)
  const sites = library.rangingSites()
  const { observations, repeats, unknown } = gather(library.model().leaps, sites, read.points)
  const waiting = unknown.length
    ? read.points.filter(
        (p) => !findSite(sites.stations, p.stationCode) || !findSite(sites.reflectors, p.reflectorCode),
      )
    : []
  const points = [...observations.map(({ point }) => point), ...waiting]
  const checksum = sha256(JSON.stringify(points.map(({ file: _file, line: _line, text: _text, ...values }) => values)))
  const stored = new RangingStore(library.database()).addSet(
    nameOfFiles(files.map(({ name }) => name)),
    checksum,
    points,
  )
  return {
    ...stored,
    repeats,
    unknown,
    skipped: read.skipped,
    withoutWeather: observations.filter((o) => o.assumedWeather).length,
  }
}

/** A session with the schedule's own span and stations. */
function sessionOfSkd(file: SourceFile, library: Library): SessionDocument {
  const schedule = readSkd(library.model().leaps, file)
  const { start, stations, cutoffDeg, transmitter, mode } = schedule
  const settings = {
    ...DEFAULT_SETTINGS,
    start,
    hours: Math.ceil(schedule.lengthS / 36) / 100,
    cutoffDeg,
    stations: stations.map(({ name }) => name),
    ownStations: stations,
    target: transmitter?.target ?? DEFAULT_SETTINGS.target,
  }
  const options = { ...DEFAULT_OPTIONS, mode: mode.name, ownMode: mode, moon: !!transmitter }
  return {
    name: (schedule.name || file.name).slice(0, 200),
    settings,
    madeWith: library.provenance(),
    scheduling: { options, schedule, madeFor: fingerprint(settings) },
  }
}

/** Puts each file where it belongs. One that is refused costs only itself. */
export function importFiles(files: SourceFile[], { library, progress }: JobContext): ImportReport {
  const report: ImportReport = { sessions: [], solutions: [], refused: [] }
  const attempt = (work: () => void): void => {
    try {
      work()
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      report.refused.push(error.message)
    }
  }
  const pointFiles: SourceFile[] = []
  files.forEach((file, index) => {
    progress(index / files.length)
    attempt(() => {
      const kind = recognise(file)
      if (kind === 'points') pointFiles.push(file)
      else if (kind === 'vex') report.mode = readVexMode(file)
      else if (kind === 'skd') {
        report.sessions.push(new SessionStore(library.database()).create(sessionOfSkd(file, library)))
        report.isSchedule = true
      } else if (kind === 'session')
        report.sessions.push(new SessionStore(library.database()).create(readSessionFile(file)))
      else {
        const solution = readSolutionFile(file)
        report.solutions.push({ id: new RangingStore(library.database()).addSolution(solution), name: solution.name })
      }
    })
  })
  if (pointFiles.length) attempt(() => (report.points = importPoints(pointFiles, library)))
  return report
}

import { type ColumnOf, type DataTable, tableOf } from '../formats/table'
import { groupBy, summarise } from '../math/statistics'
import { type NamedSite, MARK } from '../ranging/residuals'
import type { NormalPoint } from '../ranging/points'
import type { Prediction } from '../ranging/predict'
import type { Residuals } from '../ranging/selection'
import type { Solution } from '../ranging/solution'
import { DAY_MS } from '../time/calendar'
import { dateLabel } from './labels'
import { identityColumns, isOutlier, residualUnit } from './ranging-common'

export function marksLabel(marks: number): string {
  const names = { outlier: 'outlier', assumedWeather: 'standard weather', assumedWavelength: 'assumed wavelength' }
  return Object.entries(names)
    .flatMap(([key, name]) => (marks & MARK[key as keyof typeof MARK] ? [name] : []))
    .join(', ')
}

export function pointsTable(result: Residuals, rows: ArrayLike<number>): DataTable {
  const { columns, residualM } = result
  const { unit, perM } = residualUnit(result)
  return tableOf(rows, [
    ...identityColumns(result),
    ['Elevation (°)', (row) => columns.elevationDeg[row], 1],
    [`Residual (${unit})`, (row) => residualM[row] * perM, unit === 'm' ? 3 : 2],
    ['Marks', (row) => marksLabel(columns.marks[row])],
  ])
}

/** Every term of some points. `points` are those before the filter. */
export function budgetTable(result: Residuals, points: readonly NormalPoint[], rows: ArrayLike<number>): DataTable {
  const { columns, parts, rawM, residualM } = result
  return tableOf(rows, [
    ...identityColumns(result),
    ['Wavelength (nm)', (row) => columns.wavelengthNm[row], 1],
    ['Azimuth (°)', (row) => columns.azimuthDeg[row], 4],
    ['Elevation (°)', (row) => columns.elevationDeg[row], 4],
    ['Lunar phase (°)', (row) => columns.phaseDeg[row], 1],
    ['Range in vacuum (m)', (row) => columns.rangeM[row], 4],
    ['Residual of rigid bodies (m)', (row) => columns.rigidResidualM[row], 5],
    ...parts.map(({ name, on, valuesM }): ColumnOf<number> => [
      `${name}${on ? '' : ', switched off'} (m)`,
      (row) => valuesM[row],
      5,
    ]),
    ['Raw residual (m)', (row) => rawM[row], 5],
    ['Residual (m)', (row) => residualM[row], 5],
    ['Marks', (row) => marksLabel(columns.marks[row])],
    ['File', (row) => points[result.rows[row]].file],
    ['Line', (row) => points[result.rows[row]].line, 0],
  ])
}

/** A night runs from local noon to local noon, and has the date on which it begins. */
export function nightOf(timeMs: number, { longitudeDeg }: NamedSite): number {
  return Math.floor(timeMs / DAY_MS + longitudeDeg / 360 - 0.5)
}

/** Each station's nights, the worst first. */
export function nightsOf(result: Residuals, rows: Iterable<number>): { rows: number[][]; table: DataTable } {
  const { columns, stations, residualM } = result
  const { unit, perM } = residualUnit(result)
  const night = (row: number): number => nightOf(columns.timeMs[row], stations[columns.station[row]])
  const nights = [...groupBy(rows, (row) => night(row) * 1024 + columns.station[row]).values()]
    .map((own) => ({ own, ...summarise(own.map((row) => residualM[row])) }))
    .sort((a, b) => b.rmsM - a.rmsM)
  return {
    rows: nights.map(({ own }) => own),
    table: tableOf(nights, [
      ['Night from', ({ own }) => dateLabel(night(own[0]) * DAY_MS)],
      ['Station', ({ own }) => stations[columns.station[own[0]]].name],
      ['Points', ({ count }) => count, 0],
      ['Outliers', ({ own }) => own.filter((row) => isOutlier(result, row)).length, 0],
      [`Mean (${unit})`, ({ meanM }) => meanM * perM, 2],
      [`RMS (${unit})`, ({ rmsM }) => rmsM * perM, 2],
    ]),
  }
}

export function parametersTable({ parameters }: Solution): DataTable {
  return tableOf(parameters, [
    ['No.', (_, index) => index + 1, 0],
    ['Parameter', ({ name }) => name],
    ['Value', ({ value }) => value, 4],
    ['Error', ({ sigma }) => sigma, 4],
    ['Prior', ({ prior }) => prior, 3],
    ['Unit', ({ unit }) => unit],
    ['Determined', ({ determined }) => determined],
  ])
}

export function predictionsTable(rows: readonly Prediction[]): DataTable {
  return tableOf(rows, [
    ['Shot (UTC)', ({ time }) => time],
    ['Azimuth (°)', ({ azimuthDeg }) => azimuthDeg, 5],
    ['Elevation (°)', ({ elevationDeg }) => elevationDeg, 5],
    ['Round trip (s)', ({ roundTripS }) => roundTripS, 12],
  ])
}

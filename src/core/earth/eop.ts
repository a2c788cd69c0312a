import { clamp, DAY_S } from '../math/constants'
import { interpolateRow, rowCount, type Table } from '../math/interpolation'
import { isoDate } from '../time/calendar'
import { type Instant, TT_MINUS_TAI_S } from '../time/instant'
import { type LeapSeconds, taiMinusUtcS, toUtc } from '../time/utc'

/** A daily series at 0 h UTC, as the IERS gives it. A row is x and y (″), UT1 − UTC (s), dX and dY (″). */
export interface EopSeries {
  readonly firstMjd: number
  /** Later rows are predictions. */
  readonly lastMeasuredMjd: number
  readonly rows: Float64Array
}
export const EOP_COLUMNS = 5

/** The same with UT1 − TT, which has no steps and can be interpolated across a leap second. */
export interface EopTable extends Table {
  readonly firstMjd: number
  readonly lastMeasuredMjd: number
  readonly leaps: LeapSeconds
}

export interface Eop {
  xPoleArcsec: number
  yPoleArcsec: number
  ut1MinusTtS: number
  dXArcsec: number
  dYArcsec: number
}

export function eopTable({ firstMjd, lastMeasuredMjd, rows }: EopSeries, leaps: LeapSeconds): EopTable {
  const values = rows.slice()
  for (let day = 0; day * EOP_COLUMNS < values.length; day++) {
    values[day * EOP_COLUMNS + 2] -= taiMinusUtcS(leaps, firstMjd + day) + TT_MINUS_TAI_S
  }
  return { values, width: EOP_COLUMNS, firstMjd, lastMeasuredMjd, leaps }
}

export function lastEopMjd(table: EopTable): number {
  return table.firstMjd + rowCount(table) - 1
}

function utcMjd(table: EopTable, instant: Instant): number {
  const { mjd, secondOfDay } = toUtc(table.leaps, instant)
  return mjd + Math.min(1, secondOfDay / DAY_S)
}

/** Cubic interpolation. Outside the series the nearest row holds; `eopCaveat` says what that costs. */
export function eopAt(table: EopTable, instant: Instant): Eop {
  const row = interpolateRow(table, clamp(utcMjd(table, instant) - table.firstMjd, 0, rowCount(table) - 1), 4)
  return { xPoleArcsec: row[0], yPoleArcsec: row[1], ut1MinusTtS: row[2], dXArcsec: row[3], dYArcsec: row[4] }
}

export interface EopCaveat {
  kind: 'predicted' | 'held'
  pointingErrorArcsec: number
  message: string
}

const ARCSEC_PER_UT1_S = 15.041
/** Since 1980 the day has been within 3 ms of 86,400 s on a yearly mean. */
const UT1_DRIFT_S_PER_DAY = 0.003
/** Leap seconds keep |UT1 − UTC| under 0.9 s, but the CGPM has resolved to widen that by 2035. */
const LAST_MJD_WITH_LEAP_SECONDS = 64_328
const POLE_WANDER_ARCSEC = 0.6

/** How far pointing may be off at an instant for which the Earth's orientation was not measured. */
export function eopCaveat(table: EopTable, instant: Instant): EopCaveat | undefined {
  const mjd = utcMjd(table, instant)
  if (mjd >= table.firstMjd && mjd <= table.lastMeasuredMjd) return undefined
  const lastMjd = lastEopMjd(table)
  // Three times the accuracy that IERS Bulletin A states for its predictions.
  const predictedDays = clamp(mjd, table.lastMeasuredMjd, lastMjd) - table.lastMeasuredMjd
  let errorArcsec = 3 * (0.00025 * predictedDays ** 0.75 * ARCSEC_PER_UT1_S + 0.00068 * predictedDays ** 0.8)
  const early = mjd < table.firstMjd
  const heldDays = early ? table.firstMjd - mjd : Math.max(0, mjd - lastMjd)
  if (heldDays > 0) {
    const boundS = early || mjd > LAST_MJD_WITH_LEAP_SECONDS ? Infinity : 1.8
    errorArcsec += Math.min(boundS, UT1_DRIFT_S_PER_DAY * heldDays) * ARCSEC_PER_UT1_S
    errorArcsec += Math.min(POLE_WANDER_ARCSEC, 0.005 * heldDays)
  }
  const state = early
    ? `begins on ${isoDate(table.firstMjd)}, and its first values are used`
    : heldDays > 0
      ? `ends on ${isoDate(lastMjd)}, and its last values are used`
      : `is predicted after ${isoDate(table.lastMeasuredMjd)}`
  const rounded = Number(Math.max(0.01, errorArcsec).toPrecision(2))
  const edgeS = Number((rounded / ARCSEC_PER_UT1_S).toPrecision(1))
  return {
    kind: heldDays > 0 ? 'held' : 'predicted',
    pointingErrorArcsec: errorArcsec,
    message: `Earth orientation ${state}. Pointing may be off by up to ${rounded}″, and times by about ${edgeS} s.`,
  }
}

/**
 * Lays a series over another. Its measured days always count. Its predictions count only past all that is measured,
 * and only if they are the newer ones. Undefined if days would be missing between the two.
 */
export function mergeEop(base: EopSeries, added: EopSeries): EopSeries | undefined {
  const endOf = ({ firstMjd, rows }: EopSeries): number => firstMjd + rows.length / EOP_COLUMNS
  if (added.firstMjd > endOf(base)) return undefined
  const lastMjd = added.lastMeasuredMjd >= base.lastMeasuredMjd ? endOf(added) - 1 : added.lastMeasuredMjd
  const rows = new Float64Array((Math.max(endOf(base), lastMjd + 1) - base.firstMjd) * EOP_COLUMNS)
  const fromMjd = Math.max(base.firstMjd, added.firstMjd)
  rows.set(base.rows)
  if (lastMjd >= fromMjd) {
    rows.set(
      added.rows.subarray((fromMjd - added.firstMjd) * EOP_COLUMNS, (lastMjd + 1 - added.firstMjd) * EOP_COLUMNS),
      (fromMjd - base.firstMjd) * EOP_COLUMNS,
    )
  }
  return { firstMjd: base.firstMjd, lastMeasuredMjd: Math.max(base.lastMeasuredMjd, added.lastMeasuredMjd), rows }
}

/** The first day on which UT1 jumps, which means that the series and the list disagree about a leap second. */
export function firstJumpMjd({ values, firstMjd }: EopTable): number | undefined {
  for (let at = EOP_COLUMNS + 2; at < values.length; at += EOP_COLUMNS) {
    if (Math.abs(values[at] - values[at - EOP_COLUMNS]) > 0.8) return firstMjd + Math.floor(at / EOP_COLUMNS)
  }
  return undefined
}

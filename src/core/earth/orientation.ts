import { CoverageError } from '../errors'
import { ARCSEC, DAY_S, modulo, TURN } from '../math/constants'
import { interpolateRow, rowCount, type Table } from '../math/interpolation'
import { chain, rotateBack, type Rotation, turn } from '../math/rotation'
import { cross, type Vector } from '../math/vector'
import { isoDate } from '../time/calendar'
import { type Instant, J2000_MJD, ttDays } from '../time/instant'
import type { Eop } from './eop'

/** Daily at 0 h TT: X, Y and s of the IAU 2006/2000A precession-nutation (rad), and geocentric TDB − TT (s). */
export interface PoleTable extends Table {
  readonly firstMjd: number
}

export interface Pole {
  xRad: number
  yRad: number
  sRad: number
  tdbMinusTtS: number
}

const TURNS_PER_DAY_ABOVE_ONE = 0.00273781191135448
export const EARTH_RATE_RAD_PER_S = (TURN * (1 + TURNS_PER_DAY_ABOVE_ONE)) / DAY_S

/** Ten daily points follow the shortest nutations to about 1 µas. */
export function poleAt(table: PoleTable, instant: Instant): Pole {
  const day = ttDays(instant) + J2000_MJD - table.firstMjd
  if (!(day >= 0 && day <= rowCount(table) - 1)) {
    throw new CoverageError(
      `Precession and nutation are tabulated from ${isoDate(table.firstMjd)} to ` +
        `${isoDate(table.firstMjd + rowCount(table) - 1)}. Choose a time within those dates.`,
    )
  }
  const row = interpolateRow(table, day, 10)
  return { xRad: row[0], yRad: row[1], sRad: row[2], tdbMinusTtS: row[3] }
}

/** IERS Conventions 2010, eq. 5.15. Whole days are taken out first, which keeps the angle good to 1e-14. */
export function earthRotationAngleRad(instant: Instant, ut1MinusTtS: number): number {
  const days = Math.floor(instant.wholeS / DAY_S)
  const fraction = (instant.wholeS - days * DAY_S + instant.fractionS + ut1MinusTtS) / DAY_S
  return TURN * modulo(fraction + 0.779057273264 + TURNS_PER_DAY_ABOVE_ONE * (days + fraction), 1)
}

/** Precession-nutation with the observed pole offsets, then the Earth's rotation. IERS Conventions 2010, eq. 5.10. */
export function celestialToTirs(instant: Instant, pole: Pole, eop: Eop): Rotation<'ICRF', 'TIRS'> {
  const x = pole.xRad + eop.dXArcsec * ARCSEC
  const y = pole.yRad + eop.dYArcsec * ARCSEC
  const z = Math.sqrt(1 - x * x - y * y)
  const a = 1 / (1 + z)
  const angleRad = earthRotationAngleRad(instant, eop.ut1MinusTtS) - pole.sRad
  return turn([1 - a * x * x, -a * x * y, -x, -a * x * y, 1 - a * y * y, -y, x, y, z], 3, angleRad)
}

/** IERS Conventions 2010, eq. 5.3 and 5.13, to the second order in angles of microradians. */
function polarMotion(instant: Instant, eop: Eop): Rotation<'TIRS', 'ITRS'> {
  const locator = (-47e-6 * ARCSEC * ttDays(instant)) / 36_525
  const x = eop.xPoleArcsec * ARCSEC
  const y = eop.yPoleArcsec * ARCSEC
  return [1 - (x * x) / 2, locator, x, x * y - locator, 1 - (y * y) / 2, -y, -x, y, 1 - (x * x + y * y) / 2]
}

export interface EarthAttitude {
  readonly toItrs: Rotation<'ICRF', 'ITRS'>
  readonly spinRadPerS: Vector<'ICRF'>
}

export function earthAttitude(instant: Instant, pole: Pole, eop: Eop): EarthAttitude {
  const toTirs = celestialToTirs(instant, pole, eop)
  return {
    toItrs: chain(toTirs, polarMotion(instant, eop)),
    spinRadPerS: rotateBack(toTirs, [0, 0, EARTH_RATE_RAD_PER_S]),
  }
}

/** Geocentric position and velocity of a point that is fixed to the Earth. */
export function celestialState(
  attitude: EarthAttitude,
  fixedM: Vector<'ITRS'>,
): { positionM: Vector<'ICRF'>; velocityMPerS: Vector<'ICRF'> } {
  const positionM = rotateBack(attitude.toItrs, fixedM)
  return { positionM, velocityMPerS: cross(attitude.spinRadPerS, positionM) }
}

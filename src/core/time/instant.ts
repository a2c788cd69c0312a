import { DAY_S } from '../math/constants'

/**
 * A moment, whatever scale it was read in or will be written in. It counts seconds of TT since J2000,
 * split because one double resolves only 0.1 µs today. `fractionS` is at least 0 and less than 1.
 */
export interface Instant {
  readonly wholeS: number
  readonly fractionS: number
}

/** A reading of some time scale. Day and seconds stay apart: a Julian date in one double resolves only 40 µs. */
export interface DayTime {
  readonly mjd: number
  readonly secondOfDay: number
}

export const J2000_MJD = 51_544.5
export const JD_MINUS_MJD = 2_400_000.5
export const TT_MINUS_TAI_S = 32.184

export function later(instant: Instant, seconds: number): Instant {
  const wholeS = Math.floor(seconds)
  const fractionS = instant.fractionS + (seconds - wholeS)
  const carry = Math.floor(fractionS)
  return { wholeS: instant.wholeS + wholeS + carry, fractionS: fractionS - carry }
}

export function secondsBetween(from: Instant, to: Instant): number {
  return to.wholeS - from.wholeS + (to.fractionS - from.fractionS)
}

export function fromTt({ mjd, secondOfDay }: DayTime): Instant {
  return later({ wholeS: (mjd - J2000_MJD) * DAY_S, fractionS: 0 }, secondOfDay)
}

export function toTt(instant: Instant): DayTime {
  const mjd = Math.floor(instant.wholeS / DAY_S + J2000_MJD)
  return { mjd, secondOfDay: instant.wholeS - (mjd - J2000_MJD) * DAY_S + instant.fractionS }
}

export function fromTai(tai: DayTime): Instant {
  return later(fromTt(tai), TT_MINUS_TAI_S)
}

export function toTai(instant: Instant): DayTime {
  return toTt(later(instant, -TT_MINUS_TAI_S))
}

/** Days of TT since J2000 in one double, for quantities that change slowly. */
export function ttDays(instant: Instant): number {
  return (instant.wholeS + instant.fractionS) / DAY_S
}

/** Seconds of TDB since J2000, the argument of ephemerides and of barycentric light time. */
export interface Tdb {
  readonly tdbWholeS: number
  /** May lie some seconds outside 0 to 1. */
  readonly tdbFractionS: number
}

export function toTdb(instant: Instant, tdbMinusTtS: number): Tdb {
  return { tdbWholeS: instant.wholeS, tdbFractionS: instant.fractionS + tdbMinusTtS }
}

export function laterTdb(tdb: Tdb, seconds: number): Tdb {
  return { tdbWholeS: tdb.tdbWholeS, tdbFractionS: tdb.tdbFractionS + seconds }
}

import { CoverageError } from '../errors'
import { DAY_S } from '../math/constants'
import { append, intersection, type Span } from '../math/spans'
import type { Vector } from '../math/vector'
import { isoDate } from '../time/calendar'
import { J2000_MJD, type Tdb } from '../time/instant'
import { accumulate, type Segment, segmentAt } from './segment'

/** NAIF ids. Jupiter is the barycentre of its system. */
export const BODY = { barycentre: 0, earthMoon: 3, jupiter: 5, sun: 10, moon: 301, earth: 399 } as const

export interface Ephemeris {
  readonly name: string
  readonly orbits: readonly Segment[]
  /** Euler angles of the Moon's principal axes. */
  readonly librations: readonly Segment[]
}

export interface State {
  readonly positionM: Vector<'ICRF'>
  readonly velocityMPerS: Vector<'ICRF'>
}

function spansOf(segments: readonly Segment[]): Span[] {
  const spans: Span[] = []
  for (const { beginS, endS } of [...segments].sort((a, b) => a.beginS - b.beginS)) append(spans, beginS, endS)
  return spans
}

/** The times, in seconds of TDB since J2000, at which the Sun, Earth, Moon and librations are all known. */
export function coveredSpans({ orbits, librations }: Ephemeris): Span[] {
  return [BODY.earthMoon, BODY.sun, BODY.moon, BODY.earth]
    .map((body) => spansOf(orbits.filter((segment) => segment.body === body)))
    .reduce(intersection, spansOf(librations))
}

/** Light time and the offset of UTC from TDB reach this far beyond the times that a user asks for. */
const MARGIN_S = 600

/** The times that a user may ask for. */
export function usableSpans(ephemeris: Ephemeris): Span[] {
  return coveredSpans(ephemeris).map(([beginS, endS]) => [beginS + MARGIN_S, endS - MARGIN_S])
}

export function coverageError(ephemeris: Ephemeris, timeS: number): CoverageError {
  const mjd = (seconds: number): number => seconds / DAY_S + J2000_MJD
  const wholeDays = usableSpans(ephemeris).map(
    ([beginS, endS]) => `${isoDate(Math.ceil(mjd(beginS)))} to ${isoDate(mjd(endS) - 1)}`,
  )
  return new CoverageError(
    `The ephemeris ${ephemeris.name} covers ${wholeDays.join(' and ') || 'no day'}, ` +
      `and ${isoDate(mjd(timeS))} is outside. Choose a time within those dates.`,
  )
}

/** Refuses a span, in seconds since J2000, that the ephemeris does not cover whole. */
export function requireCoverage(ephemeris: Ephemeris, [fromS, toS]: Span): void {
  const span = usableSpans(ephemeris).find(([beginS, endS]) => beginS <= fromS && fromS <= endS)
  if (!span) throw coverageError(ephemeris, fromS)
  if (toS > span[1]) throw coverageError(ephemeris, toS)
}

/** Follows the chain of centres from a body up to `origin`, which must lie on it. */
function climb(sum: number[], ephemeris: Ephemeris, body: number, origin: number, at: Tdb, sign: number): number[] {
  for (let links = 0; body !== origin; links++) {
    const segment = segmentAt(ephemeris.orbits, body, at)
    if (!segment || links > 8) throw coverageError(ephemeris, at.tdbWholeS)
    accumulate(sum, segment, at, sign * 1000)
    body = segment.centre
  }
  return sum
}

function toState(sum: number[]): State {
  return { positionM: [sum[0], sum[1], sum[2]], velocityMPerS: [sum[3], sum[4], sum[5]] }
}

export function barycentricState(ephemeris: Ephemeris, body: number, at: Tdb): State {
  return toState(climb([0, 0, 0, 0, 0, 0], ephemeris, body, BODY.barycentre, at, 1))
}

export function barycentricPositionM(ephemeris: Ephemeris, body: number, at: Tdb): Vector<'ICRF'> {
  const sum = climb([0, 0, 0], ephemeris, body, BODY.barycentre, at, 1)
  return [sum[0], sum[1], sum[2]]
}

export function geocentricMoon(ephemeris: Ephemeris, at: Tdb): State {
  const sum = climb([0, 0, 0, 0, 0, 0], ephemeris, BODY.moon, BODY.earthMoon, at, 1)
  return toState(climb(sum, ephemeris, BODY.earth, BODY.earthMoon, at, -1))
}

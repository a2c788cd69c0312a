import { siteAt } from '../earth/site'
import { BODY, geocentricMoon } from '../ephemeris/ephemeris'
import type { Segment } from '../ephemeris/segment'
import { chebyshevFitter } from '../math/chebyshev'
import { ARCSEC } from '../math/constants'
import { rotateBack } from '../math/rotation'
import { indices } from '../math/statistics'
import { add, scale, type Vector } from '../math/vector'
import { celestialToPa } from '../moon/orientation'
import { lookAngles } from '../signal/look-angles'
import type { Model } from '../signal/model'
import { type Instant, later } from '../time/instant'
import type { Station } from '../visibility/station'
import { bandsOf } from './mode'
import type { Schedule } from './schedule'

/** The Moon's fastest motion against the stars, as a station sees it. */
const MOON_RAD_PER_S = 0.8 * ARCSEC

/** How long a fixed pointing keeps the target within a tenth of the beam's width of its centre, which costs 3%. */
export function stepLengthS({ mode, transmitter }: Schedule, { diameterM }: Station): number {
  const wavelengthM = bandsOf(mode).find(({ name }) => name === transmitter?.band)?.wavelengthM ?? 0.0349
  return Math.max(10, Math.floor((0.2 * 1.2 * wavelengthM) / Math.max(1, diameterM) / MOON_RAD_PER_S))
}

/** The astrometric place in the middle of a span: the Field System adds precession, nutation and aberration. */
export function placeDuring(
  model: Model,
  fromM: Vector<'ITRS'>,
  targetM: Vector<'PA'>,
  start: Instant,
  durationS: number,
): { raDeg: number; decDeg: number } {
  const { raDeg, decDeg } = lookAngles(model, siteAt(fromM), targetM, later(start, durationS / 2))
  return { raDeg, decDeg }
}

/** Negative, as for a spacecraft, and outside the numbers that NAIF has given out. */
export const TARGET_SPK_ID = -301_001
const RECORD_S = 21_600
const TERMS = 10

/** The target's geocentric path as an SPK segment, with an hour to spare at each end. */
export function targetSegment({ ephemeris }: Model, targetM: Vector<'PA'>, start: Instant, lengthS: number): Segment {
  const beginS = start.wholeS - 3600
  const count = Math.ceil((lengthS + 7200) / RECORD_S)
  const halfS = Math.ceil((lengthS + 7200) / count / 2)
  const fit = chebyshevFitter(TERMS)
  const records = indices(count).flatMap((record) => {
    const middleS = beginS + (2 * record + 1) * halfS
    const series = fit((x) => {
      const at = { tdbWholeS: middleS, tdbFractionS: x * halfS }
      return scale(
        add(geocentricMoon(ephemeris, at).positionM, rotateBack(celestialToPa(ephemeris, at), targetM)),
        1e-3,
      )
    })
    return [middleS, halfS, ...series]
  })
  const span = { beginS, endS: beginS + 2 * count * halfS, firstRecordS: beginS, recordLengthS: 2 * halfS }
  return {
    body: TARGET_SPK_ID,
    centre: BODY.earth,
    ...span,
    series: 3,
    terms: TERMS,
    records: Float64Array.from(records),
  }
}

import { chebyshev, chebyshevSlopes } from '../math/chebyshev'
import { clamp } from '../math/constants'
import type { Tdb } from '../time/instant'

/** A segment of an SPK (type 2 or 3) or binary PCK: records of Chebyshev series for three components. */
export interface Segment {
  /** NAIF id of the body, or of the frame in a PCK. */
  readonly body: number
  /** NAIF id of the origin; 0 in a PCK. */
  readonly centre: number
  /** Seconds of TDB since J2000. */
  readonly beginS: number
  readonly endS: number
  readonly firstRecordS: number
  readonly recordLengthS: number
  /** 3 series in a record, or 6 where the rates have series of their own. */
  readonly series: 3 | 6
  readonly terms: number
  /** Each record is its midpoint, its half-length and the series. */
  readonly records: Float64Array
}

export function recordSize({ series, terms }: Pick<Segment, 'series' | 'terms'>): number {
  return 2 + series * terms
}

/** The segment that SPICE would use: of those that cover the time, the last one. */
export function segmentAt(segments: readonly Segment[], body: number, at: Tdb): Segment | undefined {
  const timeS = at.tdbWholeS + at.tdbFractionS
  for (let i = segments.length - 1; i >= 0; i--) {
    const segment = segments[i]
    if (segment.body === body && segment.beginS <= timeS && timeS <= segment.endS) return segment
  }
  return undefined
}

/** Adds `factor` times the three components to `sum`, and their rates per second too if it has six places. */
export function accumulate(sum: number[], segment: Segment, at: Tdb, factor: number): void {
  const { records } = segment
  // `| 0` tells the compiler that these index an array, which halves the time.
  const terms = segment.terms | 0
  const size = recordSize(segment) | 0
  const index = Math.floor((at.tdbWholeS - segment.firstRecordS + at.tdbFractionS) / segment.recordLengthS)
  const record = (clamp(index, 0, records.length / size - 1) * size) | 0
  const halfS = records[record + 1]
  const x = (at.tdbWholeS - records[record] + at.tdbFractionS) / halfS
  const values = chebyshev(records, record + 2, terms, x)
  for (let axis = 0; axis < 3; axis++) sum[axis] += factor * values[axis]
  if (sum.length === 3) return
  const hasRates = segment.series === 6
  const rates = hasRates
    ? chebyshev(records, record + 2 + 3 * terms, terms, x)
    : chebyshevSlopes(records, record + 2, terms, x)
  for (let axis = 0; axis < 3; axis++) sum[axis + 3] += (factor * rates[axis]) / (hasRates ? 1 : halfS)
}

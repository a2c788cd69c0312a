import { ARCSEC, TURN } from '../math/constants'
import { type Instant, ttDays } from '../time/instant'
import { earthRotationAngleRad } from './orientation'

/** γ = GMST + π and the Delaunay arguments l, l′, F, D and Ω, in radians. */
export type TidalArguments = readonly [gamma: number, l: number, lPrime: number, f: number, d: number, omega: number]

/** IERS Conventions 2010, eq. 5.32 and 5.43, to the square of time. */
export function tidalArguments(instant: Instant, ut1MinusTtS: number): TidalArguments {
  const t = ttDays(instant) / 36_525
  const angle = (a: number, b: number, c: number): number => ((a + t * (b + t * c)) * ARCSEC) % TURN
  return [
    earthRotationAngleRad(instant, ut1MinusTtS) + angle(0.014506, 4612.156534, 1.3915817) + Math.PI,
    angle(485868.249036, 1717915923.2178, 31.8792),
    angle(1287104.793048, 129596581.0481, -0.5532),
    angle(335779.526232, 1739527262.8478, -12.7512),
    angle(1072260.703692, 1602961601.209, -6.3706),
    angle(450160.398036, -6962890.5431, 7.4722),
  ]
}

/** The phase of a wave whose row begins with the six multiples. */
export function phaseRad(row: readonly number[], a: TidalArguments): number {
  return row[0] * a[0] + row[1] * a[1] + row[2] * a[2] + row[3] * a[3] + row[4] * a[4] + row[5] * a[5]
}

const MAX_MULTIPLE = 4
const MULTIPLES = 2 * MAX_MULTIPLE + 1

/**
 * Prepares a table of waves. The function that it returns gives the cosine and sine of each row's phase, in turn, and
 * reuses its array. They come from the addition theorems, which is several times as fast as a sine for each row.
 */
export function wavesOf(rows: readonly (readonly number[])[]): (args: TidalArguments) => Float64Array {
  const factorsOfRows = rows.map((row) =>
    row.slice(0, 6).flatMap((multiple, k) => (multiple ? [2 * (k * MULTIPLES + MAX_MULTIPLE + multiple)] : [])),
  )
  const factors = Int32Array.from(factorsOfRows.flat())
  const counts = Int32Array.from(factorsOfRows, ({ length }) => length)
  const powers = new Float64Array(2 * 6 * MULTIPLES)
  const out = new Float64Array(2 * rows.length)
  return (args) => {
    for (let k = 0; k < 6; k++) {
      const cos = Math.cos(args[k])
      const sin = Math.sin(args[k])
      const middle = 2 * (k * MULTIPLES + MAX_MULTIPLE)
      powers[middle] = 1
      for (let at = middle + 2; at <= middle + 2 * MAX_MULTIPLE; at += 2) {
        powers[2 * middle - at] = powers[at] = powers[at - 2] * cos - powers[at - 1] * sin
        powers[2 * middle - at + 1] = -(powers[at + 1] = powers[at - 1] * cos + powers[at - 2] * sin)
      }
    }
    for (let row = 0, taken = 0; row < counts.length; row++) {
      let cos = 1
      let sin = 0
      for (let left = counts[row]; left > 0; left--) {
        const at = factors[taken++]
        const next = cos * powers[at] - sin * powers[at + 1]
        sin = sin * powers[at] + cos * powers[at + 1]
        cos = next
      }
      out[2 * row] = cos
      out[2 * row + 1] = sin
    }
    return out
  }
}

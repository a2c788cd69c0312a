import { ARCSEC, modulo, TURN } from '../math/constants'
import { type Instant, ttDays } from '../time/instant'
import { earthRotationAngleRad } from './orientation'

/** γ = GMST + π and the Delaunay arguments l, l′, F, D and Ω, in radians. */
export type TidalArguments = readonly [gamma: number, l: number, lPrime: number, f: number, d: number, omega: number]

/** IERS Conventions 2010, eq. 5.32 and 5.43, to the square of time. */
export function tidalArguments(instant: Instant, ut1MinusTtS: number): TidalArguments {
  const t = ttDays(instant) / 36_525
  const angle = (a: number, b: number, c: number): number => modulo((a + t * (b + t * c)) * ARCSEC, TURN)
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

/**
 * Prepares a table of waves. The function that it returns gives the cosine and sine of each row's phase, in turn, and
 * reuses its array. Each wave is an earlier one turned by one argument, which is several times as fast as its own sine.
 */
export function wavesOf(rows: readonly (readonly number[])[]): (args: TidalArguments) => Float64Array {
  // Phases are kept as cosine and sine: first 0, then each argument and its opposite, then those that the steps make.
  const FIRST_STEP = 2 + 4 * 6
  const steps: number[] = []
  const places = new Map([[`${[0, 0, 0, 0, 0, 0]}`, 0]])
  const placeOf = (multiples: number[]): number => {
    let place = places.get(`${multiples}`)
    if (place === undefined) {
      const k = multiples.findIndex(Boolean)
      const earlier = placeOf(multiples.map((multiple, i) => (i === k ? multiple - Math.sign(multiple) : multiple)))
      place = FIRST_STEP + steps.length
      steps.push(earlier, 2 + 4 * k + (multiples[k] < 0 ? 2 : 0))
      places.set(`${multiples}`, place)
    }
    return place
  }
  const rowPlaces = Int32Array.from(rows, (row) => placeOf(row.slice(0, 6)))
  const pairs = Int32Array.from(steps)
  const phases = new Float64Array(FIRST_STEP + pairs.length).fill(1, 0, 1)
  const out = new Float64Array(2 * rows.length)
  return (args) => {
    for (let k = 0; k < 6; k++) {
      phases[2 + 4 * k] = phases[4 + 4 * k] = Math.cos(args[k])
      phases[5 + 4 * k] = -(phases[3 + 4 * k] = Math.sin(args[k]))
    }
    for (let i = 0; i < pairs.length; i += 2) {
      const a = pairs[i]
      const b = pairs[i + 1]
      phases[FIRST_STEP + i] = phases[a] * phases[b] - phases[a + 1] * phases[b + 1]
      phases[FIRST_STEP + i + 1] = phases[a + 1] * phases[b] + phases[a] * phases[b + 1]
    }
    for (let row = 0; row < rowPlaces.length; row++) {
      out[2 * row] = phases[rowPlaces[row]]
      out[2 * row + 1] = phases[rowPlaces[row] + 1]
    }
    return out
  }
}

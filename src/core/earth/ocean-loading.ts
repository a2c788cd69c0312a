import { DEG } from '../math/constants'
import type { Vector } from '../math/vector'
import { phaseRad, type TidalArguments } from './tidal-arguments'

/** Rows up, west and south; columns M2, S2, N2, K2, K1, O1, P1, Q1, Mf, Mm and Ssa, as in a BLQ file. */
export interface OceanLoading {
  amplitudesMm: readonly (readonly number[])[]
  lagsDeg: readonly (readonly number[])[]
}

/**
 * The multiples of the tidal arguments, the phase offset (°), and the 18.6-year modulation after Doodson:
 * the amplitude's factor is a + b cos Ω, and the phase gains c sin Ω degrees.
 */
const WAVES = [
  [2, 0, 0, -2, 0, -2, 0, 1, -0.037, -2.1],
  [2, 0, 0, -2, 2, -2, 0, 1, 0, 0],
  [2, -1, 0, -2, 0, -2, 0, 1, -0.037, -2.1],
  [2, 0, 0, 0, 0, 0, 0, 1.024, 0.286, -17.7],
  [1, 0, 0, 0, 0, 0, 90, 1.006, 0.115, -8.9],
  [1, 0, 0, -2, 0, -2, -90, 1.009, 0.187, 10.8],
  [1, 0, 0, -2, 2, -2, -90, 1, 0, 0],
  [1, -1, 0, -2, 0, -2, -90, 1.009, 0.187, 10.8],
  [0, 0, 0, 2, 0, 2, 0, 1.043, 0.414, -23.7],
  [0, 1, 0, 0, 0, 0, 0, 1, -0.13, 0],
  [0, 0, 0, 2, -2, 2, 0, 1, 0, 0],
]

/** The displacement by the eleven main ocean tides. IERS Conventions 2010, 7.1.2. */
export function oceanLoadingM({ amplitudesMm, lagsDeg }: OceanLoading, args: TidalArguments): Vector<'ENU'> {
  const sinNode = Math.sin(args[5])
  const cosNode = Math.cos(args[5])
  const sumsMm = [0, 0, 0]
  WAVES.forEach((wave, k) => {
    const phase = phaseRad(wave, args) + (wave[6] + wave[9] * sinNode) * DEG
    for (let row = 0; row < 3; row++) {
      sumsMm[row] += (wave[7] + wave[8] * cosNode) * amplitudesMm[row][k] * Math.cos(phase - lagsDeg[row][k] * DEG)
    }
  })
  return [-sumsMm[1] / 1000, -sumsMm[2] / 1000, sumsMm[0] / 1000]
}

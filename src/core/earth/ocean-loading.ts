import { DEG } from '../math/constants'
import type { Vector } from '../math/vector'
import { type TidalArguments, wavesOf } from './tidal-arguments'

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

const wavesAt = wavesOf(WAVES)

/** For each wave and row, the amplitude's part in phase with the wave, and the part a quarter turn later. */
function partsMm({ amplitudesMm, lagsDeg }: OceanLoading): Float64Array {
  return Float64Array.from(
    WAVES.flatMap((wave, k) =>
      amplitudesMm.flatMap((row, i) => [Math.cos, Math.sin].map((of) => row[k] * of((lagsDeg[i][k] - wave[6]) * DEG))),
    ),
  )
}
const partsOfSites = new WeakMap<OceanLoading, Float64Array>()

/** The displacement by the eleven main ocean tides. IERS Conventions 2010, 7.1.2. */
export function oceanLoadingM(loading: OceanLoading, args: TidalArguments): Vector<'ENU'> {
  let parts = partsOfSites.get(loading)
  if (!parts) partsOfSites.set(loading, (parts = partsMm(loading)))
  const waves = wavesAt(args)
  const sinNode = Math.sin(args[5])
  const cosNode = Math.cos(args[5])
  let upMm = 0,
    westMm = 0,
    southMm = 0
  for (let k = 0; k < WAVES.length; k++) {
    const factor = WAVES[k][7] + WAVES[k][8] * cosNode
    const cosGain = factor * Math.cos(WAVES[k][9] * sinNode * DEG)
    const sinGain = factor * Math.sin(WAVES[k][9] * sinNode * DEG)
    const cos = waves[2 * k] * cosGain - waves[2 * k + 1] * sinGain
    const sin = waves[2 * k + 1] * cosGain + waves[2 * k] * sinGain
    upMm += parts[6 * k] * cos + parts[6 * k + 1] * sin
    westMm += parts[6 * k + 2] * cos + parts[6 * k + 3] * sin
    southMm += parts[6 * k + 4] * cos + parts[6 * k + 5] * sin
  }
  return [-westMm / 1000, -southMm / 1000, upMm / 1000]
}

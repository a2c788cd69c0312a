import { ARCSEC } from '../math/constants'
import type { Vector } from '../math/vector'
import { EARTH_RATE_RAD_PER_S } from './orientation'
import { type TidalArguments, wavesOf } from './tidal-arguments'
import { LIBRATION_IN_EOP, OCEAN_TIDES_IN_EOP } from './tide-tables'

export interface EopChange {
  xPoleArcsec: number
  yPoleArcsec: number
  ut1S: number
}

export function eopSeries(terms: typeof OCEAN_TIDES_IN_EOP): (args: TidalArguments) => EopChange {
  const wavesAt = wavesOf(terms)
  const amplitudes = Float64Array.from(terms.flatMap((row) => row.slice(6)))
  return (args) => {
    const waves = wavesAt(args)
    let x = 0
    let y = 0
    let ut1 = 0
    for (let i = 0, at = 0; i < waves.length; i += 2, at += 6) {
      x += amplitudes[at] * waves[i + 1] + amplitudes[at + 1] * waves[i]
      y += amplitudes[at + 2] * waves[i + 1] + amplitudes[at + 3] * waves[i]
      ut1 += amplitudes[at + 4] * waves[i + 1] + amplitudes[at + 5] * waves[i]
    }
    return { xPoleArcsec: x * 1e-6, yPoleArcsec: y * 1e-6, ut1S: ut1 * 1e-6 }
  }
}

/** What daily Earth orientation leaves out: ocean tides and libration. IERS Conventions 2010, 5.5.1, 5.5.3 and 8.2. */
export const subdailyEop = eopSeries([...OCEAN_TIDES_IN_EOP, ...LIBRATION_IN_EOP])

/** The displacement that moves a site in space as a small change of the Earth's orientation does. */
export function eopDisplacementM([x, y, z]: Vector<'ITRS'>, change: EopChange): Vector<'ITRS'> {
  const xRad = change.xPoleArcsec * ARCSEC
  const yRad = change.yPoleArcsec * ARCSEC
  const turnRad = change.ut1S * EARTH_RATE_RAD_PER_S
  return [-xRad * z - turnRad * y, yRad * z + turnRad * x, xRad * x - yRad * y]
}

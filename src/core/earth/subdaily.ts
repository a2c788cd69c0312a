import { ARCSEC } from '../math/constants'
import type { Vector } from '../math/vector'
import { EARTH_RATE_RAD_PER_S } from './orientation'
import { phaseRad, type TidalArguments } from './tidal-arguments'
import { LIBRATION_IN_EOP, OCEAN_TIDES_IN_EOP } from './tide-tables'

export interface EopChange {
  xPoleArcsec: number
  yPoleArcsec: number
  ut1S: number
}

const ALL_TERMS = [...OCEAN_TIDES_IN_EOP, ...LIBRATION_IN_EOP]

/** What daily Earth orientation leaves out: ocean tides and libration. IERS Conventions 2010, 5.5.1, 5.5.3 and 8.2. */
export function subdailyEop(args: TidalArguments, terms: typeof OCEAN_TIDES_IN_EOP = ALL_TERMS): EopChange {
  let x = 0
  let y = 0
  let ut1 = 0
  for (const row of terms) {
    const phase = phaseRad(row, args)
    const sin = Math.sin(phase)
    const cos = Math.cos(phase)
    x += row[6] * sin + row[7] * cos
    y += row[8] * sin + row[9] * cos
    ut1 += row[10] * sin + row[11] * cos
  }
  return { xPoleArcsec: x * 1e-6, yPoleArcsec: y * 1e-6, ut1S: ut1 * 1e-6 }
}

/** The displacement that moves a site in space as a small change of the Earth's orientation does. */
export function eopDisplacementM([x, y, z]: Vector<'ITRS'>, change: EopChange): Vector<'ITRS'> {
  const xRad = change.xPoleArcsec * ARCSEC
  const yRad = change.yPoleArcsec * ARCSEC
  const turnRad = change.ut1S * EARTH_RATE_RAD_PER_S
  return [-xRad * z - turnRad * y, yRad * z + turnRad * x, xRad * x - yRad * y]
}

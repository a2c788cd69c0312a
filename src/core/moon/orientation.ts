import { coverageError, type Ephemeris } from '../ephemeris/ephemeris'
import { accumulate, segmentAt } from '../ephemeris/segment'
import { ARCSEC } from '../math/constants'
import { fromEuler, IDENTITY, type Rotation, turn } from '../math/rotation'
import type { Tdb } from '../time/instant'

/** The Moon's principal axes, from the ephemeris's 3-1-3 Euler angles. */
export function celestialToPa(ephemeris: Ephemeris, at: Tdb): Rotation<'ICRF', 'PA'> {
  const segment = segmentAt(ephemeris.librations, ephemeris.librations[0].body, at)
  if (!segment) throw coverageError(ephemeris, at.tdbWholeS)
  const angles = [0, 0, 0]
  accumulate(angles, segment, at, 1)
  return fromEuler(angles[0], angles[1], angles[2])
}

/** The mean-Earth frame of lunar maps, from the three angles about z, y and x that JPL gives for an ephemeris. */
export function paToMe([zArcsec, yArcsec, xArcsec]: readonly number[]): Rotation<'PA', 'ME'> {
  return turn(turn(turn(IDENTITY, 3, -zArcsec * ARCSEC), 2, -yArcsec * ARCSEC), 1, -xArcsec * ARCSEC)
}

import { DEG } from '../math/constants'
import { type Rotation, toLocal } from '../math/rotation'
import type { Vector } from '../math/vector'

/** GRS 80, the ellipsoid of the ITRF. */
const EARTH_RADIUS_M = 6_378_137
const EARTH_FLATTENING = 1 / 298.257222101
const E2 = EARTH_FLATTENING * (2 - EARTH_FLATTENING)

export interface Geodetic {
  readonly latitudeDeg: number
  readonly longitudeDeg: number
  readonly heightM: number
}

export interface Site extends Geodetic {
  readonly positionM: Vector<'ITRS'>
  /** About the geodetic vertical. */
  readonly toLocal: Rotation<'ITRS', 'ENU'>
}

export function fromGeodetic({ latitudeDeg, longitudeDeg, heightM }: Geodetic): Vector<'ITRS'> {
  const sin = Math.sin(latitudeDeg * DEG)
  const normalM = EARTH_RADIUS_M / Math.sqrt(1 - E2 * sin * sin)
  const acrossM = (normalM + heightM) * Math.cos(latitudeDeg * DEG)
  const longitude = longitudeDeg * DEG
  return [acrossM * Math.cos(longitude), acrossM * Math.sin(longitude), (normalM * (1 - E2) + heightM) * sin]
}

export function toGeodetic([x, y, z]: Vector<'ITRS'>): Geodetic {
  const acrossM = Math.hypot(x, y)
  let sin = 0
  let normalM = EARTH_RADIUS_M
  let latitude = 0
  // Each round gains more than two digits, at the poles and at the Moon's distance too.
  for (let round = 0; round < 7; round++) {
    latitude = Math.atan2(z + E2 * normalM * sin, acrossM)
    sin = Math.sin(latitude)
    normalM = EARTH_RADIUS_M / Math.sqrt(1 - E2 * sin * sin)
  }
  return {
    latitudeDeg: latitude / DEG,
    longitudeDeg: Math.atan2(y, x) / DEG,
    heightM: acrossM * Math.cos(latitude) + z * sin - EARTH_RADIUS_M ** 2 / normalM,
  }
}

export function siteAt(positionM: Vector<'ITRS'>): Site {
  const geodetic = toGeodetic(positionM)
  return { ...geodetic, positionM, toLocal: toLocal(geodetic.latitudeDeg, geodetic.longitudeDeg) }
}

/** Whether a position could be an observatory's. It catches kilometres given as metres, and lost digits. */
export function isOnEarth(positionM: Vector<'ITRS'>): boolean {
  const { heightM } = toGeodetic(positionM)
  return heightM > -1000 && heightM < 10_000
}

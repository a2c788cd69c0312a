import { GM } from '../ephemeris/gravity'
import { DEG, YEAR_S } from '../math/constants'
import { rotateBack } from '../math/rotation'
import { bodyTideM } from '../math/tide'
import { add, norm, unit, type Vector } from '../math/vector'
import type { Instant } from '../time/instant'
import type { Eop } from './eop'
import type { Site } from './site'
import { type TidalArguments, wavesOf } from './tidal-arguments'
import { SOLID_TIDE_RESONANCES } from './tide-tables'

const RADIUS_M = 6_378_136.6

/** The sine and cosine of a site's geocentric latitude, and its longitude. */
interface Angles {
  sin: number
  cos: number
  longitudeRad: number
}

/** The out-of-phase parts and the latitude dependence through l⁽¹⁾. IERS Conventions 2010, eq. 7.8 to 7.11. */
function smallTermsM({ sin, cos, longitudeRad }: Angles, bodyM: Vector<'ITRS'>, massRatio: number): Vector<'ENU'> {
  const distanceM = norm(bodyM)
  const ratio = RADIUS_M / distanceM
  const sizeM = massRatio * RADIUS_M * ratio * ratio * ratio
  const bodySin = bodyM[2] / distanceM
  const diurnal = sizeM * bodySin * Math.sqrt(1 - bodySin * bodySin)
  const semidiurnal = sizeM * (1 - bodySin * bodySin)
  const hourAngle = longitudeRad - Math.atan2(bodyM[1], bodyM[0])
  const sinHour = Math.sin(hourAngle)
  const cosHour = Math.cos(hourAngle)
  const s1 = diurnal * sinHour
  const c1 = diurnal * cosHour
  const s2 = semidiurnal * 2 * sinHour * cosHour
  const c2 = semidiurnal * (cosHour * cosHour - sinHour * sinHour)
  const cosTwice = cos * cos - sin * sin
  return [
    0.0021 * sin * c1 + 0.00105 * cos * c2 + 0.0036 * sin * (cosTwice * s1 - sin * cos * s2),
    0.0021 * cosTwice * s1 - 0.00105 * sin * cos * s2 - 0.0036 * sin * (sin * c1 + cos * c2),
    0.0075 * sin * cos * s1 + 0.00165 * cos * cos * s2,
  ]
}

const RESONANCES = SOLID_TIDE_RESONANCES.map((row) => Float64Array.from(row))
const resonanceWaves = wavesOf(SOLID_TIDE_RESONANCES)

/** Step 2, the frequency dependence of the Love numbers. IERS Conventions 2010, eq. 7.12 and 7.13. */
function resonancesM({ sin, cos, longitudeRad }: Angles, args: TidalArguments): Vector<'ENU'> {
  let east = 0
  let north = 0
  let up = 0
  const waves = resonanceWaves([args[0] + longitudeRad, args[1], args[2], args[3], args[4], args[5]])
  for (let i = 0; i < RESONANCES.length; i++) {
    const row = RESONANCES[i]
    const c = waves[2 * i]
    const s = waves[2 * i + 1]
    if (row[0] === 1) {
      up += 2 * sin * cos * (row[6] * s + row[7] * c)
      east += sin * (row[8] * c - row[9] * s)
      north += (cos * cos - sin * sin) * (row[8] * s + row[9] * c)
    } else {
      up += (1.5 * sin * sin - 0.5) * (row[6] * c + row[7] * s)
      north += 2 * sin * cos * (row[8] * c + row[9] * s)
    }
  }
  return [east / 1000, north / 1000, up / 1000]
}

/** The solid Earth tide, permanent part included, as tide-free coordinates need it. IERS Conventions 2010, 7.1.1. */
export function solidTideM(
  site: Site,
  sunM: Vector<'ITRS'>,
  moonM: Vector<'ITRS'>,
  args: TidalArguments,
): Vector<'ITRS'> {
  const up = unit(site.positionM)
  const angles = { sin: up[2], cos: Math.sqrt(1 - up[2] * up[2]), longitudeRad: site.longitudeDeg * DEG }
  const legendre = 1.5 * up[2] * up[2] - 0.5
  const love = { h2: 0.6078 - 0.0006 * legendre, l2: 0.0847 + 0.0002 * legendre, h3: 0.292, l3: 0.015 }
  const [sun, moon] = [GM.sun / GM.earth, GM.moon / GM.earth]
  const mainM = add(bodyTideM(up, RADIUS_M, sunM, sun, love), bodyTideM(up, RADIUS_M, moonM, moon, love))
  const restM = add(add(smallTermsM(angles, sunM, sun), smallTermsM(angles, moonM, moon)), resonancesM(angles, args))
  return add(mainM, rotateBack(site.toLocal, restM))
}

/** The pole tide about the secular pole. IERS Conventions 2010, eq. 7.26, with section 7.1.4 as updated in 2018. */
export function poleTideM(site: Site, instant: Instant, eop: Eop): Vector<'ITRS'> {
  const years = instant.wholeS / YEAR_S
  const m1 = eop.xPoleArcsec - (0.055 + 0.001677 * years)
  const m2 = 0.3205 + 0.00346 * years - eop.yPoleArcsec
  const latitude = site.latitudeDeg * DEG
  const sin = Math.sin(site.longitudeDeg * DEG)
  const cos = Math.cos(site.longitudeDeg * DEG)
  return rotateBack(site.toLocal, [
    0.009 * Math.sin(latitude) * (m1 * sin - m2 * cos),
    -0.009 * Math.cos(2 * latitude) * (m1 * cos + m2 * sin),
    -0.033 * Math.sin(2 * latitude) * (m1 * cos + m2 * sin),
  ])
}

import { eopAt } from '../earth/eop'
import { celestialToTirs, EARTH_RATE_RAD_PER_S, poleAt } from '../earth/orientation'
import type { Site } from '../earth/site'
import { barycentricPositionM, BODY, geocentricMoon, requireCoverage } from '../ephemeris/ephemeris'
import { chebyshev, chebyshevFitter } from '../math/chebyshev'
import { ARCSEC, C, clamp, DAY_S } from '../math/constants'
import { rotate, rotateBack, type Rotation, turn } from '../math/rotation'
import { add, addScaled, norm, subtract, unit, type Vector } from '../math/vector'
import { celestialToPa } from '../moon/orientation'
import type { Model } from '../signal/model'
import { type Instant, later, type Tdb, toTdb } from '../time/instant'

const LONGEST_PIECE_S = 4 * DAY_S
const TERMS = 9
const fit = chebyshevFitter(TERMS)

/** An Earth-fixed vector as a function of seconds from the start of a path. */
export type Moving = (tS: number) => Vector<'ITRS'>

/**
 * A target's motion over a span, in a form that is cheap to evaluate many times and for many stations.
 * With the Earth's uniform rotation taken out, the geocentric vectors change slowly, and a short Chebyshev series
 * holds four days of them. Directions from it agree with `lookAngles` to 0.05″.
 */
export class TargetPath {
  /** Geocentric, with light time and annual aberration. */
  readonly targetM: Moving
  /** The unit vertical of the target on the Moon. */
  readonly vertical: Moving
  /** Geocentric and geometric. */
  readonly sunM: Moving

  constructor(
    private readonly model: Model,
    fixedM: Vector<'PA'>,
    readonly start: Instant,
    readonly lengthS: number,
  ) {
    const { ephemeris } = model
    requireCoverage(ephemeris, [start.wholeS, start.wholeS + lengthS])
    const fromCentreM = (at: Tdb): Vector<'ICRF'> => rotateBack(celestialToPa(ephemeris, at), fixedM)
    this.vertical = this.follow((at) => unit(fromCentreM(at)))
    this.targetM = this.follow((at) => {
      const moon = geocentricMoon(ephemeris, at)
      const geometricM = add(moon.positionM, fromCentreM(at))
      // The Earth's own motion enters light time and aberration with opposite signs, which leaves the Moon's about it.
      return addScaled(geometricM, moon.velocityMPerS, -norm(geometricM) / C)
    })
    this.sunM = this.follow((at) =>
      subtract(barycentricPositionM(ephemeris, BODY.sun, at), barycentricPositionM(ephemeris, BODY.earth, at)),
    )
  }

  /** Pieces are fitted when first asked for, so a vector that nobody needs costs nothing. */
  private follow(celestial: (at: Tdb) => Vector<'ICRF'>): Moving {
    const count = Math.ceil(this.lengthS / LONGEST_PIECE_S)
    const halfS = this.lengthS / count / 2
    const pieces = new Array<Piece | undefined>(count).fill(undefined)
    return (tS) => {
      const index = clamp(Math.floor(tS / (2 * halfS)), 0, count - 1)
      const middleS = (2 * index + 1) * halfS
      const { series, xPoleRad, yPoleRad } = (pieces[index] ??= this.fitPiece(celestial, middleS, halfS))
      const at = (tS - middleS) / halfS
      const u = chebyshev(series, 0, TERMS, at)
      const v = chebyshev(series, TERMS, TERMS, at)
      const z = chebyshev(series, 2 * TERMS, TERMS, at)
      const sin = Math.sin(EARTH_RATE_RAD_PER_S * (tS - middleS))
      const cos = Math.cos(EARTH_RATE_RAD_PER_S * (tS - middleS))
      const x = cos * u + sin * v
      const y = cos * v - sin * u
      return [x + xPoleRad * z, y - yPoleRad * z, z - xPoleRad * x + yPoleRad * y]
    }
  }

  private fitPiece(celestial: (at: Tdb) => Vector<'ICRF'>, middleS: number, halfS: number): Piece {
    const { model, start } = this
    const series = fit((at) => {
      const instant = later(start, middleS + at * halfS)
      const pole = poleAt(model.pole, instant)
      const toTirs = celestialToTirs(instant, pole, eopAt(model.eop, instant))
      const despun: Rotation<'ICRF', 'TIRS'> = turn(toTirs, 3, -EARTH_RATE_RAD_PER_S * at * halfS)
      return rotate(despun, celestial(toTdb(instant, pole.tdbMinusTtS)))
    })
    const eop = eopAt(model.eop, later(start, middleS))
    return { series, xPoleRad: eop.xPoleArcsec * ARCSEC, yPoleRad: eop.yPoleArcsec * ARCSEC }
  }

  /** The target's apparent direction from a site, diurnal aberration included. */
  directionFrom({ positionM, toLocal: m }: Site): (tS: number) => Vector<'ENU'> {
    const [siteX, siteY, siteZ] = positionM
    const eastX = (-EARTH_RATE_RAD_PER_S * siteY) / C
    const eastY = (EARTH_RATE_RAD_PER_S * siteX) / C
    const { targetM } = this
    return (tS) => {
      const target = targetM(tS)
      const dx = target[0] - siteX
      const dy = target[1] - siteY
      const dz = target[2] - siteZ
      const rangeM = Math.sqrt(dx * dx + dy * dy + dz * dz)
      const x = dx + rangeM * eastX
      const y = dy + rangeM * eastY
      const inverse = 1 / Math.sqrt(x * x + y * y + dz * dz)
      return [
        (m[0] * x + m[1] * y + m[2] * dz) * inverse,
        (m[3] * x + m[4] * y + m[5] * dz) * inverse,
        (m[6] * x + m[7] * y + m[8] * dz) * inverse,
      ]
    }
  }
}

interface Piece {
  series: Float64Array
  xPoleRad: number
  yPoleRad: number
}

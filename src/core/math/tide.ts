import { addScaled, dot, type Frame, norm, scale, type Vector } from './vector'

export interface LoveNumbers {
  h2: number
  l2: number
  h3: number
  l3: number
}

/**
 * The elastic tide of degrees 2 and 3 that a body at `raiserM` raises at the unit vector `up` on another.
 * IERS Conventions 2010, eq. 7.5 and 7.6. `massRatio` is the raiser's mass over the deformed body's.
 */
export function bodyTideM<F extends Frame>(
  up: Vector<F>,
  radiusM: number,
  raiserM: Vector<F>,
  massRatio: number,
  love: LoveNumbers,
): Vector<F> {
  const distanceM = norm(raiserM)
  const cos = dot(up, raiserM) / distanceM
  const ratio = radiusM / distanceM
  const second = massRatio * radiusM * ratio * ratio * ratio
  const third = second * ratio
  const radial = second * love.h2 * (1.5 * cos * cos - 0.5) + third * love.h3 * (2.5 * cos * cos - 1.5) * cos
  const towards = second * 3 * love.l2 * cos + third * love.l3 * (7.5 * cos * cos - 1.5)
  return addScaled(scale(up, radial - towards * cos), raiserM, towards / distanceM)
}

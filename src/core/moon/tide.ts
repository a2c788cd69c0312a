import { GM } from '../ephemeris/gravity'
import { bodyTideM } from '../math/tide'
import { add, unit, type Vector } from '../math/vector'

const LOVE = { h2: 0.0423, l2: 0.0107, h3: 0.0234, l3: 0.003 }
const REFERENCE_RADIUS_M = 1_738_000

/** The solid tide at a lunar site, constant part included. All three vectors start at the Moon's centre. */
export function lunarTideM(siteM: Vector<'ICRF'>, earthM: Vector<'ICRF'>, sunM: Vector<'ICRF'>): Vector<'ICRF'> {
  const up = unit(siteM)
  return add(
    bodyTideM(up, REFERENCE_RADIUS_M, earthM, GM.earth / GM.moon, LOVE),
    bodyTideM(up, REFERENCE_RADIUS_M, sunM, GM.sun / GM.moon, LOVE),
  )
}

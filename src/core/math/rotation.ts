import { DEG } from './constants'
import type { Frame, Vector } from './vector'

type Nine = readonly [number, number, number, number, number, number, number, number, number]
declare const frames: unique symbol
/** A matrix, row by row, that takes coordinates in frame A to frame B. */
export type Rotation<A extends Frame, B extends Frame> = Nine & { readonly [frames]?: [A, B] }

export const IDENTITY: Nine = [1, 0, 0, 0, 1, 0, 0, 0, 1]

export function rotate<A extends Frame, B extends Frame>(m: Rotation<A, B>, v: Vector<NoInfer<A>>): Vector<B> {
  return [
    m[0] * v[0] + m[1] * v[1] + m[2] * v[2],
    m[3] * v[0] + m[4] * v[1] + m[5] * v[2],
    m[6] * v[0] + m[7] * v[1] + m[8] * v[2],
  ]
}

export function rotateBack<A extends Frame, B extends Frame>(m: Rotation<A, B>, v: Vector<NoInfer<B>>): Vector<A> {
  return [
    m[0] * v[0] + m[3] * v[1] + m[6] * v[2],
    m[1] * v[0] + m[4] * v[1] + m[7] * v[2],
    m[2] * v[0] + m[5] * v[1] + m[8] * v[2],
  ]
}

export function inverse<A extends Frame, B extends Frame>(m: Rotation<A, B>): Rotation<B, A> {
  return [m[0], m[3], m[6], m[1], m[4], m[7], m[2], m[5], m[8]]
}

/** First `a`, then `b`. */
export function chain<A extends Frame, B extends Frame, C extends Frame>(
  a: Rotation<A, B>,
  b: Rotation<NoInfer<B>, C>,
): Rotation<A, C> {
  return [
    b[0] * a[0] + b[1] * a[3] + b[2] * a[6],
    b[0] * a[1] + b[1] * a[4] + b[2] * a[7],
    b[0] * a[2] + b[1] * a[5] + b[2] * a[8],
    b[3] * a[0] + b[4] * a[3] + b[5] * a[6],
    b[3] * a[1] + b[4] * a[4] + b[5] * a[7],
    b[3] * a[2] + b[4] * a[5] + b[5] * a[8],
    b[6] * a[0] + b[7] * a[3] + b[8] * a[6],
    b[6] * a[1] + b[7] * a[4] + b[8] * a[7],
    b[6] * a[2] + b[7] * a[5] + b[8] * a[8],
  ]
}

/** Turns the axes that `m` leads to about one of them, anticlockwise seen from its tip: R₁, R₂ or R₃ times `m`. */
export function turn(m: Nine, axis: 1 | 2 | 3, angleRad: number): Nine {
  const sin = Math.sin(angleRad)
  const cos = Math.cos(angleRad)
  const i = (axis % 3) * 3
  const j = ((axis + 1) % 3) * 3
  const out: [...Nine] = [m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7], m[8]]
  for (let k = 0; k < 3; k++) {
    out[i + k] = cos * m[i + k] + sin * m[j + k]
    out[j + k] = cos * m[j + k] - sin * m[i + k]
  }
  return out
}

/** R₃(ψ)·R₁(θ)·R₃(φ) in one go. */
export function fromEuler(phiRad: number, thetaRad: number, psiRad: number): Nine {
  const sinPhi = Math.sin(phiRad),
    cosPhi = Math.cos(phiRad)
  const sinTheta = Math.sin(thetaRad),
    cosTheta = Math.cos(thetaRad)
  const sinPsi = Math.sin(psiRad),
    cosPsi = Math.cos(psiRad)
  return [
    cosPsi * cosPhi - sinPsi * cosTheta * sinPhi,
    cosPsi * sinPhi + sinPsi * cosTheta * cosPhi,
    sinPsi * sinTheta,
    -sinPsi * cosPhi - cosPsi * cosTheta * sinPhi,
    -sinPsi * sinPhi + cosPsi * cosTheta * cosPhi,
    cosPsi * sinTheta,
    sinTheta * sinPhi,
    -sinTheta * cosPhi,
    cosTheta,
  ]
}

/** From a body's axes to east, north and up at a latitude and longitude. */
export function toLocal<F extends Frame>(latitudeDeg: number, longitudeDeg: number): Rotation<F, 'ENU'> {
  return turn(turn(IDENTITY, 3, (longitudeDeg + 90) * DEG), 1, (90 - latitudeDeg) * DEG)
}

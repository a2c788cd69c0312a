import { DEG } from './constants'

/**
 * ICRF is any frame with the celestial axes (GCRS and BCRS alike). TIRS is the Earth-fixed frame before polar motion.
 * PA and ME are the Moon's principal-axis and mean-Earth frames. ENU is east, north and up at a site.
 */
export type Frame = 'ICRF' | 'TIRS' | 'ITRS' | 'PA' | 'ME' | 'ENU'

declare const frame: unique symbol
/** The frame exists only for the compiler, which refuses to mix two. */
export type Vector<F extends Frame> = readonly [number, number, number] & { readonly [frame]?: F }

export function add<F extends Frame>(a: Vector<F>, b: Vector<NoInfer<F>>): Vector<F> {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
}

export function subtract<F extends Frame>(a: Vector<F>, b: Vector<NoInfer<F>>): Vector<F> {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

export function scale<F extends Frame>(a: Vector<F>, factor: number): Vector<F> {
  return [a[0] * factor, a[1] * factor, a[2] * factor]
}

/** a + factor · b */
export function addScaled<F extends Frame>(a: Vector<F>, b: Vector<NoInfer<F>>, factor: number): Vector<F> {
  return [a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor]
}

export function dot<F extends Frame>(a: Vector<F>, b: Vector<NoInfer<F>>): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

export function cross<F extends Frame>(a: Vector<F>, b: Vector<NoInfer<F>>): Vector<F> {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

export function norm(a: Vector<Frame>): number {
  return Math.sqrt(a[0] * a[0] + a[1] * a[1] + a[2] * a[2])
}

export function distance<F extends Frame>(a: Vector<F>, b: Vector<NoInfer<F>>): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2)
}

export function unit<F extends Frame>(a: Vector<F>): Vector<F> {
  return scale(a, 1 / norm(a))
}

/** Accurate for small angles too. */
export function separationDeg<F extends Frame>(a: Vector<F>, b: Vector<NoInfer<F>>): number {
  return Math.atan2(norm(cross(a, b)), dot(a, b)) / DEG
}

export function fromSpherical<F extends Frame>(latitudeDeg: number, longitudeDeg: number, radius = 1): Vector<F> {
  const across = radius * Math.cos(latitudeDeg * DEG)
  const along = radius * Math.sin(latitudeDeg * DEG)
  return [across * Math.cos(longitudeDeg * DEG), across * Math.sin(longitudeDeg * DEG), along]
}

export function toSpherical(a: Vector<Frame>): { latitudeDeg: number; longitudeDeg: number } {
  return {
    latitudeDeg: Math.atan2(a[2], Math.sqrt(a[0] * a[0] + a[1] * a[1])) / DEG,
    longitudeDeg: Math.atan2(a[1], a[0]) / DEG,
  }
}

import { append, type Span } from './spans'

/** How closely the edge of a span is found. */
export const EDGE_TOLERANCE_S = 2e-4
/** A function that changes sign and back within this time may go unnoticed. */
export const RESOLUTION_S = 2

/** The root of f between two points where its signs differ, by false position with Anderson and Björck's weights. */
function rootBetween(f: (x: number) => number, a: number, fa: number, b: number, fb: number): number {
  for (let step = 0; step < 100; step++) {
    const x = b - (fb * (b - a)) / (fb - fa)
    if (Math.abs(x - b) < EDGE_TOLERANCE_S) return x
    const fx = f(x)
    if (fx >= 0 === fb >= 0) {
      const weight = 1 - fx / fb
      fa *= weight > 0 ? weight : 0.5
    } else {
      a = b
      fa = fb
    }
    b = x
    fb = fx
  }
  return b
}

/**
 * The parts of `within` where a smooth function is not negative, given a bound on its second derivative.
 * Between two samples h apart it strays at most bound·h²/8 from their chord, and is monotonic if they differ by
 * more than bound·h²/2. An interval is halved until one of the two settles it, so no grazing crossing is lost.
 */
export function whereNotNegative(f: (tS: number) => number, curvatureBound: number, within: readonly Span[]): Span[] {
  const out: Span[] = []
  const search = (a: number, fa: number, b: number, fb: number): void => {
    const stray = (curvatureBound * (b - a) ** 2) / 8
    const settled = Math.abs(fb - fa) > 4 * stray || b - a <= RESOLUTION_S
    if (fa >= 0 === fb >= 0) {
      if (settled || Math.min(Math.abs(fa), Math.abs(fb)) > stray) {
        if (fa >= 0) append(out, a, b)
        return
      }
    } else if (settled) {
      const root = rootBetween(f, a, fa, b, fb)
      if (fa >= 0) append(out, a, root)
      else append(out, root, b)
      return
    }
    const middle = (a + b) / 2
    const fm = f(middle)
    search(a, fa, middle, fm)
    search(middle, fm, b, fb)
  }
  for (const [startS, endS] of within) search(startS, f(startS), endS, f(endS))
  return out
}

/**
 * The sums of three Chebyshev series of `count` terms, one after another from `first`, at x in [−1, 1].
 * Clenshaw's recurrence waits on itself, so three side by side take no longer than one.
 */
export function chebyshev(terms: Float64Array, first: number, count: number, x: number): [number, number, number] {
  let u1 = 0,
    u2 = 0,
    v1 = 0,
    v2 = 0,
    w1 = 0,
    w2 = 0
  for (let k = first + count - 1; k > first; k--) {
    const u = terms[k] + 2 * x * u1 - u2
    const v = terms[k + count] + 2 * x * v1 - v2
    const w = terms[k + 2 * count] + 2 * x * w1 - w2
    u2 = u1
    v2 = v1
    w2 = w1
    u1 = u
    v1 = v
    w1 = w
  }
  return [terms[first] + x * u1 - u2, terms[first + count] + x * v1 - v2, terms[first + 2 * count] + x * w1 - w2]
}

/** Their derivatives with respect to x. That of Tₖ is k·Uₖ₋₁, with U of the second kind. */
export function chebyshevSlopes(
  terms: Float64Array,
  first: number,
  count: number,
  x: number,
): [number, number, number] {
  let u = 0,
    v = 0,
    w = 0
  for (let k = 1, second = 1, before = 0; k < count; k++) {
    u += k * second * terms[first + k]
    v += k * second * terms[first + count + k]
    w += k * second * terms[first + 2 * count + k]
    const next = 2 * x * second - before
    before = second
    second = next
  }
  return [u, v, w]
}

/** Fits series of `count` terms to each component of a function on [−1, 1]. They come back one after another. */
export function chebyshevFitter(count: number): (f: (x: number) => readonly number[]) => Float64Array {
  const angle = (node: number): number => (Math.PI * (node + 0.5)) / count
  const weights = Float64Array.from({ length: count * count }, (_, i) => {
    const term = i % count
    return ((term === 0 ? 1 : 2) / count) * Math.cos(term * angle(Math.floor(i / count)))
  })
  const nodes = Array.from({ length: count }, (_, node) => Math.cos(angle(node)))
  return (f) => {
    const samples = nodes.map(f)
    const out = new Float64Array(samples[0].length * count)
    for (let node = 0; node < count; node++) {
      const sample = samples[node]
      for (let component = 0; component < sample.length; component++) {
        for (let term = 0; term < count; term++) {
          out[component * count + term] += sample[component] * weights[node * count + term]
        }
      }
    }
    return out
  }
}

/** The sum of `count` Chebyshev terms that start at `first`, at x in [−1, 1], by Clenshaw's recurrence. */
export function chebyshev(coefficients: Float64Array, first: number, count: number, x: number): number {
  let b1 = 0
  let b2 = 0
  for (let k = first + count - 1; k > first; k--) {
    const b0 = coefficients[k] + 2 * x * b1 - b2
    b2 = b1
    b1 = b0
  }
  return coefficients[first] + x * b1 - b2
}

/** The derivative of that sum with respect to x. */
export function chebyshevSlope(coefficients: Float64Array, first: number, count: number, x: number): number {
  let b1 = 0
  let b2 = 0
  for (let k = count - 1; k > 0; k--) {
    const b0 = k * coefficients[first + k] + 2 * x * b1 - b2
    b2 = b1
    b1 = b0
  }
  return b1
}

/** Fits series of `count` terms to each component of a function on [−1, 1]. They come back one after another. */
export function chebyshevFitter(count: number): (f: (x: number) => readonly number[]) => Float64Array {
  const angle = (node: number): number => (Math.PI * (node + 0.5)) / count
  const weights = Float64Array.from({ length: count * count }, (_, i) => {
    const term = i % count
    return ((term === 0 ? 1 : 2) / count) * Math.cos(term * angle(Math.floor(i / count)))
  })
  return (f) => {
    const samples = Array.from({ length: count }, (_, node) => f(Math.cos(angle(node))))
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

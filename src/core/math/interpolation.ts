/** Rows of `width` numbers at whole steps of an argument. */
export interface Table {
  readonly values: Float64Array
  readonly width: number
}

export function rowCount(table: Table): number {
  return table.values.length / table.width
}

/** Lagrange interpolation of every column at a fractional row, through the `points` nearest rows. */
export function interpolateRow(table: Table, row: number, points: number): number[] {
  const { values, width } = table
  const first = Math.max(0, Math.min(Math.floor(row) - (points >> 1) + 1, rowCount(table) - points))
  const x = row - first
  const out: number[] = []
  for (let column = 0; column < width; column++) out.push(0)
  // Barycentric form: on an even grid the weights are binomial coefficients of alternating sign.
  let binomial = 1
  let total = 0
  for (let i = 0; i < points; i++) {
    const at = (first + i) * width
    if (x === i) return Array.from(values.subarray(at, at + width))
    const weight = binomial / (x - i)
    total += weight
    for (let column = 0; column < width; column++) out[column] += weight * values[at + column]
    binomial *= (i + 1 - points) / (i + 1)
  }
  for (let column = 0; column < width; column++) out[column] /= total
  return out
}

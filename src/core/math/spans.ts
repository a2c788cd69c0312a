/** A stretch of time in seconds from some origin. Lists of spans are in order and do not overlap. */
export type Span = [startS: number, endS: number]

/** Adds a span at the end of a list, joining it to the last one if they touch. */
export function append(spans: Span[], startS: number, endS: number): void {
  if (endS <= startS) return
  const last = spans[spans.length - 1] as Span | undefined
  if (last && last[1] >= startS) last[1] = Math.max(last[1], endS)
  else spans.push([startS, endS])
}

export function intersection(a: readonly Span[], b: readonly Span[]): Span[] {
  const out: Span[] = []
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    append(out, Math.max(a[i][0], b[j][0]), Math.min(a[i][1], b[j][1]))
    if (a[i][1] < b[j][1]) i++
    else j++
  }
  return out
}

/** The parts of `a` that are not in `b`. */
export function difference(a: readonly Span[], b: readonly Span[]): Span[] {
  const outside: Span[] = []
  let fromS = -Infinity
  for (const [startS, endS] of b) {
    append(outside, fromS, startS)
    fromS = endS
  }
  append(outside, fromS, Infinity)
  return intersection(a, outside)
}

export function totalS(spans: readonly Span[]): number {
  return spans.reduce((sum, [startS, endS]) => sum + endS - startS, 0)
}

/** Walks through `whole` from edge to edge of some lists, with the number of lists that cover each step. */
export function sweep(
  lists: readonly (readonly Span[])[],
  whole: Span,
  step: (fromS: number, toS: number, count: number) => unknown,
): void {
  const [starts, ends] = [0, 1].map((side) => {
    const edges = new Float64Array(lists.reduce((sum, { length }) => sum + length, 1)).fill(Infinity)
    let at = 0
    for (const list of lists) for (const span of list) edges[at++] = span[side]
    return edges.sort()
  })
  let opened = 0
  let closed = 0
  for (let fromS = whole[0]; fromS < whole[1];) {
    while (starts[opened] <= fromS) opened++
    while (ends[closed] <= fromS) closed++
    const toS = Math.min(starts[opened], ends[closed], whole[1])
    step(fromS, toS, opened - closed)
    fromS = toS
  }
}

/** Cuts `whole` into spans, each with the number of lists that cover it. Spans that none covers are included. */
export function coverage(lists: readonly (readonly Span[])[], whole: Span): { span: Span; count: number }[] {
  const out: { span: Span; count: number }[] = []
  sweep(lists, whole, (fromS, toS, count) => {
    const last = out.at(-1)
    if (last?.count === count) last.span[1] = toS
    else out.push({ span: [fromS, toS], count })
  })
  return out
}

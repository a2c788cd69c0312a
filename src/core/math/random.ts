import { randomLcg, randomNormal } from 'd3-random'

export interface Random {
  /** From 0 up to 1. */
  uniform(): number
  /** With a standard deviation of 1. */
  normal(): number
}

/** The same numbers for the same seeds. They are scrambled first, as neighbouring seeds would give related series. */
export function seeded(...seeds: number[]): Random {
  let state = 0x9e3779b9
  for (const seed of seeds) {
    state = Math.imul(state ^ seed, 0x85ebca6b)
    state = Math.imul(state ^ (state >>> 13), 0xc2b2ae35)
    state ^= state >>> 16
  }
  const uniform = randomLcg((state >>> 0) / 2 ** 32)
  return { uniform, normal: randomNormal.source(uniform)() }
}

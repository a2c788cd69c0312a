import type { Progress } from '../errors'
import { seeded } from '../math/random'
import type { Weights } from './choice'
import { Scheduler, type Stretch } from './scheduler'
import type { Placed, State } from './timeline'

/** One step of the search: some tries at the next stretch of the session. */
export interface Round {
  state: State
  weights: Weights
  seed: number
  /** The numbers of the tries, which with the seed decide them. Try 0 is the plain greedy one. */
  from: number
  to: number
}

export interface Try extends Stretch {
  worth: number
  number: number
}

/** Each round keeps this much, and is judged by what follows up to the horizon. */
export const KEPT_S = 900
const HORIZON_S = 1800

/** A first guess at the weights, which `tunedWeights` corrects. */
function roughWeights({ problem }: Scheduler): Weights {
  const size = problem.antennas.length
  const partners = Math.max(1, (size - 1) / 2.5)
  return {
    cell: 0.3 * partners,
    second: (0.7 * partners) / (problem.brief.fixedScanS ? 80 : 220),
    shares: problem.antennas.map(() => 1),
    sunk: 1,
    noise: 0,
  }
}

/** The price of time is what time earns, so it is measured on short trials across the session. */
export function tunedWeights(scheduler: Scheduler): Weights {
  const { lengthS, stations } = scheduler.problem.brief.frame
  const weights = roughWeights(scheduler)
  const trials = Math.ceil(Math.min(4, lengthS / 3600))
  const baselines = stations.map(() => 1)
  let [earned, spentS] = [0, 0]
  for (let trial = 0; trial < trials; trial++) {
    const floorS = Math.floor((trial * lengthS) / trials)
    const { state, scans } = scheduler.advance(
      { ...scheduler.begin(), floorS, lunarDueS: floorS },
      floorS + Math.min(3000, lengthS - floorS - 1),
      weights,
      0,
    )
    for (const { legs } of scans) for (const { station } of legs) baselines[station] += legs.length - 1
    earned += state.observations + weights.cell * state.newCells
    spentS += stations.length * (Scheduler.frontS(state) - floorS)
  }
  const mean = baselines.reduce((sum, count) => sum + count, 0) / stations.length
  const shares = baselines.map((count) => (count / mean) ** 1.5)
  return earned > 0 && !scheduler.problem.brief.frame.scans.length
    ? { ...weights, shares, second: earned / spentS }
    : weights
}

/** The best of a round's tries. Equal ones go by their number, so it does not matter how the tries are shared out. */
export function playRound(scheduler: Scheduler, { state, weights, seed, from, to }: Round): Try {
  const { lengthS } = scheduler.problem.brief.frame
  const nowS = Scheduler.frontS(state)
  const tries: Try[] = []
  for (let number = from; number < to; number++) {
    const random = seeded(seed, nowS, number)
    const spread = (share: number): number => (number ? Math.exp(share * random.normal()) : 1)
    const own = {
      ...weights,
      cell: weights.cell * spread(0.3),
      second: weights.second * spread(0.25),
      sunk: number ? 0.7 + 0.3 * random.uniform() : weights.sunk,
      noise: number ? 300 * weights.second * random.uniform() : 0,
    }
    const kept = scheduler.advance(state, nowS + KEPT_S, own, Math.floor(2 ** 31 * random.uniform()))
    const after =
      nowS + KEPT_S < lengthS ? scheduler.advance(kept.state, nowS + HORIZON_S, weights, 0).state : kept.state
    const frontS = Scheduler.frontS(after)
    const spentS = after.stances.reduce(
      (sum, stance, station) =>
        sum + weights.shares[station] * Math.min(lengthS, Math.max(frontS - 60, stance?.timeS ?? 0)),
      0,
    )
    tries.push({ ...kept, number, worth: after.observations + weights.cell * after.newCells - weights.second * spentS })
  }
  return bestTry(tries)
}

export function bestTry(tries: readonly Try[]): Try {
  return tries.reduce((best, next) => ((next.worth - best.worth || best.number - next.number) > 0 ? next : best))
}

/** Schedules greedily from a state to the end. */
export function playOut(scheduler: Scheduler, from: State, weights: Weights, progress: Progress): Placed[] {
  const { lengthS } = scheduler.problem.brief.frame
  const all: Placed[] = []
  for (let state = from, untilS = 0; untilS < lengthS;) {
    progress(untilS / lengthS)
    untilS = Math.min(lengthS, Scheduler.frontS(state) + 4 * KEPT_S)
    const stretch = scheduler.advance(state, untilS, weights, 0)
    all.push(...stretch.scans)
    state = stretch.state
  }
  return all
}

/** Weights that lean another way, by a number. Number 0 leaves them as they are. */
export function rivalWeights(weights: Weights, seed: number, rival = 0): Weights {
  const random = seeded(seed, rival)
  const spread = (share: number): number => (rival ? Math.exp(share * random.normal()) : 1)
  return {
    ...weights,
    cell: weights.cell * spread(0.7),
    second: weights.second * spread(0.3),
    shares: weights.shares.map((share) => share * spread(0.3)),
  }
}

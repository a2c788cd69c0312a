import type { Problem } from './problem'
import type { Prospect } from './prospects'
import { countBits, REPEAT_S } from './schedule'
import type { Stance, State } from './timeline'

/** What the scheduler weighs, in observations. */
export interface Weights {
  /** The worth of one more cell of sky for a station in an hour. */
  cell: number
  /** The price of a second of one antenna's time. */
  second: number
  /** What each station's time costs of that. One that can do little else is cheap, which keeps it busy. */
  shares: number[]
  /** Where between the earliest and the latest station's last scan the time counts as spent already, from 0 to 1. */
  sunk: number
  /** How much chance adds to a profit. */
  noise: number
}

export interface Choice {
  prospect: Prospect
  stations: number
  profit: number
}

/** A baseline that is too weak wastes the correlator's time. */
const WEAK_PENALTY = 0.4
/** How many of the latest stations a scan may go without. */
const MOST_LEFT_BEHIND = 5

/**
 * Ranks sources by profit: observations and new cells of sky, less the price of the antennas' time. Each source gets
 * the stations that pay their way, and the time that a station has already waited is free. Subnets and fill-in scans
 * need no rule of their own: they are what pays while the other stations are busy.
 */
export function rankChoices(
  problem: Problem,
  state: State,
  prospects: readonly Prospect[],
  weights: Weights,
  limits: { sunkS: number; beforeS: number; endByS: number; next: (Stance | undefined)[] },
  chance: () => number,
): Choice[] {
  const { antennas, overheadS } = problem
  const { leastStations, frame } = problem.brief
  const { stances, cells, floorS } = state
  const size = antennas.length
  const arrivalS = new Float64Array(size)
  const order = new Int32Array(size)
  const paidFromS = Float64Array.from(stances, (stance) => Math.max(stance?.timeS ?? 0, limits.sunkS))
  const deadlineS = Float64Array.from(limits.next, (next, station) =>
    Math.min(limits.endByS, next ? next.timeS - overheadS - antennas[station].slewS(20, 10) : frame.lengthS),
  )
  const choices: Choice[] = []

  for (const prospect of prospects) {
    if (state.lastUseS[prospect.source] + REPEAT_S > limits.sunkS + 60) continue
    const { partners, durationS, cell } = prospect
    let count = 0
    let all = 0
    for (let station = 0; station < size; station++) {
      if (!(prospect.stations & (1 << station))) continue
      const from = stances[station]
      let atS = floorS
      if (from) {
        const turnDeg =
          antennas[station].shortTurnDeg(prospect.firstDeg[station], from.firstDeg, problem.marginDeg(station) + 1) -
          from.firstDeg
        atS = Math.max(
          atS,
          from.timeS + overheadS + antennas[station].slewS(turnDeg, prospect.secondDeg[station] - from.secondDeg),
        )
      }
      if (!(atS < limits.beforeS && atS + durationS[station] <= deadlineS[station])) continue
      let place = count++
      for (; place > 0 && arrivalS[order[place - 1]] > atS; place--) order[place] = order[place - 1]
      order[place] = station
      arrivalS[station] = atS
      all |= 1 << station
    }

    let best = -Infinity
    let bestStations = 0
    for (
      let last = count - 1;
      last >= leastStations - 1 && last >= count - 1 - Math.max(MOST_LEFT_BEHIND, size >> 1);
      all &= ~(1 << order[last--])
    ) {
      const startS = arrivalS[order[last]]
      const hour = Math.floor(startS / 3600) * size
      let stations = all
      let members = last + 1
      let profit = 0
      for (let i = 0; i <= last; i++) {
        const station = order[i]
        const endS = startS + durationS[station]
        const own =
          (cells[hour + station] & cell[station] ? 0 : weights.cell) -
          weights.second * weights.shares[station] * Math.max(0, endS - paidFromS[station])
        const good = countBits(partners[station] & stations)
        const pays = own + good - WEAK_PENALTY * (members - 1 - good) > 0
        if (good > 0 && endS <= deadlineS[station] && (pays || members <= leastStations)) profit += own
        else {
          stations &= ~(1 << station)
          members--
        }
      }
      if (members < leastStations) continue
      let ends = 0
      for (let i = 0; i <= last; i++) if (stations & (1 << order[i])) ends += countBits(partners[order[i]] & stations)
      profit += ends / 2 - (WEAK_PENALTY * (members * (members - 1) - ends)) / 2
      if (profit > best) {
        best = profit
        bestStations = stations
      }
    }
    if (bestStations) choices.push({ prospect, stations: bestStations, profit: best + weights.noise * chance() })
  }
  return choices.sort((a, b) => b.profit - a.profit)
}

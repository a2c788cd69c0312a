import { indices } from '../math/statistics'
import { dot } from '../math/vector'
import type { Problem } from './problem'
import { countBits, LONGEST_SCAN_S, SHORTEST_SCAN_S, skyCell } from './schedule'

/** Prospects are tabulated this often. They only guide the choice: the scan that is chosen is then worked out exactly. */
const SLICE_S = 600

/** What one source offers in one slice of time. The lists are by station. */
export interface Prospect {
  source: number
  /** A bit for each station that can use it. */
  stations: number
  /** The partners with which a station reaches the SNR, as bits, and how long that takes. */
  partners: number[]
  durationS: number[]
  cell: number[]
  firstDeg: number[]
  secondDeg: number[]
  /** Baselines that would take longer than this are not waited for. */
  patienceS: number
  /** Observations per second of antenna time. */
  merit: number
}

const PATIENCES_S = [90, 170, 300, LONGEST_SCAN_S]
const TYPICAL_GAP_S = 75
/** The rest would never be chosen, and only cost time. */
const MOST_PROSPECTS = 80
/** All sources are tried only in every so many slices. Between those, only the ones that did well on either side. */
const FULL_EVERY = 9

/**
 * Turns the times that baselines need into a duration for each station. A baseline is waited for if it needs no more
 * than `patienceS`, or is the best that one of its stations has. Returns the number of those.
 */
export function settle(
  members: readonly number[],
  needS: number[],
  size: number,
  patienceS: number,
  partners: number[],
  durationS: number[],
): number {
  let baselines = 0
  for (const a of members) partners[a] = durationS[a] = 0
  const join = (a: number, b: number): void => {
    const neededS = needS[a * size + b]
    partners[a] |= 1 << b
    partners[b] |= 1 << a
    if (durationS[a] < neededS) durationS[a] = neededS
    if (durationS[b] < neededS) durationS[b] = neededS
    baselines++
  }
  for (const a of members) for (const b of members) if (b < a && needS[a * size + b] <= patienceS) join(a, b)
  for (const a of members) {
    if (partners[a]) continue
    let best = -1
    for (const b of members)
      if (b !== a && needS[a * size + b] <= (best < 0 ? LONGEST_SCAN_S : needS[a * size + best])) best = b
    if (best >= 0) join(a, best)
  }
  return baselines
}

/** Fills in the whole seconds that each pair of some stations needs. */
export function tabulateNeeds(
  problem: Problem,
  source: number,
  tS: number,
  members: readonly number[],
  elevationsDeg: ArrayLike<number>,
  needS: number[],
): void {
  const { budget, antennas, brief } = problem
  const direction = problem.direction(source, tS, members[0])
  const sefds = members.map((station) => budget.sefdsJy(station, elevationsDeg[station]))
  for (let i = 0; i < members.length; i++) {
    for (let j = 0; j < i; j++) {
      const a = members[i]
      const b = members[j]
      const neededS = Math.ceil(
        budget.integrationS(brief.frame.sources[source], a, b, sefds[i], sefds[j], direction) +
          brief.frame.timing.syncS,
      )
      const fixedS = brief.fixedScanS && (neededS <= brief.fixedScanS ? brief.fixedScanS : Infinity)
      needS[a * antennas.length + b] = needS[b * antennas.length + a] = fixedS || Math.max(SHORTEST_SCAN_S, neededS)
    }
  }
}

/** The best sources of each slice, worked out when first asked for. */
export class Prospects {
  private readonly slices: Prospect[][] = []

  constructor(private readonly problem: Problem) {}

  at(tS: number): Prospect[] {
    return this.slice(Math.floor(Math.max(0, tS) / SLICE_S))
  }

  private slice(index: number): Prospect[] {
    const before = index - (index % FULL_EVERY)
    const sources = (): number[] => {
      const near = index === before ? [] : [before, before + FULL_EVERY].map((full) => this.slice(full))
      // Where little is in view, a source may rise and set between two full slices.
      const isRich = near.length > 0 && near.every(({ length }) => length >= MOST_PROSPECTS / 2)
      return isRich
        ? [...new Set(near.flat().map(({ source }) => source))]
        : indices(this.problem.brief.frame.sources.length)
    }
    return (this.slices[index] ??= this.survey(
      Math.min(this.problem.brief.frame.lengthS, (index + 0.6) * SLICE_S),
      sources(),
    ))
  }

  private survey(tS: number, sources: readonly number[]): Prospect[] {
    const { problem } = this
    const { antennas, brief } = problem
    const size = antennas.length
    const needS = new Array<number>(size * size).fill(0.5)
    const [elevationDeg, firstDeg, secondDeg] = [0, 1, 2].map(() => new Array<number>(size).fill(0.5))
    const [partners, durationS, cell] = [0, 1, 2].map(() => new Array<number>(size).fill(0))
    const ups = antennas.map(({ site }) => site.toLocal.slice(6) as [number, number, number])
    const found: Prospect[] = []
    for (const source of sources) {
      const direction = problem.direction(source, tS, 0)
      const members: number[] = []
      for (let station = 0; station < size; station++) if (dot(direction, ups[station]) > 0) members.push(station)
      if (members.length < brief.leastStations) continue
      const able = members.filter((station) => {
        const aim = antennas[station].aim(direction)
        elevationDeg[station] = aim.elevationDeg
        firstDeg[station] = aim.firstDeg
        secondDeg[station] = aim.secondDeg
        cell[station] = 1 << skyCell(aim.azimuthDeg, aim.elevationDeg)
        return (
          problem.isReachable(station, aim) &&
          antennas[station].nearestTurnDeg(aim.firstDeg, 0, problem.marginDeg(station)) < Infinity &&
          !problem.isDown(station, tS, tS)
        )
      })
      if (able.length < brief.leastStations || !problem.isClear(source, tS, able[0])) continue
      tabulateNeeds(problem, source, tS, able, elevationDeg, needS)
      let [merit, patienceS] = [0, 0]
      for (const trialS of PATIENCES_S) {
        const baselines = settle(able, needS, size, trialS, partners, durationS)
        // A scan's stations mostly wait for its longest baseline anyway.
        let sumS = 0
        let longestS = 0
        for (const station of able) {
          sumS += durationS[station]
          longestS = Math.max(longestS, durationS[station])
        }
        const rate = baselines / (0.7 * sumS + able.length * (TYPICAL_GAP_S + 0.3 * longestS))
        if (rate > merit) [merit, patienceS] = [rate, trialS]
        if (2 * baselines === able.length * (able.length - 1)) break
      }
      settle(able, needS, size, patienceS, partners, durationS)
      const stations = able.reduce((bits, station) => (partners[station] ? bits | (1 << station) : bits), 0)
      if (countBits(stations) < brief.leastStations) continue
      found.push({
        source,
        stations,
        patienceS,
        merit,
        partners: partners.slice(),
        durationS: durationS.slice(),
        cell: cell.slice(),
        firstDeg: firstDeg.slice(),
        secondDeg: secondDeg.slice(),
      })
    }
    // Each station keeps its own best sources, or one that sees little with the others would get none.
    const counts = new Array<number>(size).fill(0)
    return found
      .sort((a, b) => b.merit - a.merit)
      .filter(({ stations }, rank) => {
        let wanted = rank < MOST_PROSPECTS
        for (let station = 0; station < size; station++)
          if (stations & (1 << station) && counts[station]++ < MOST_PROSPECTS / 4) wanted = true
        return wanted
      })
  }
}

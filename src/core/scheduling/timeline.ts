import { signedDeg } from '../math/constants'
import { SAMPLE_S } from './checker'
import { LUNAR, type Problem } from './problem'
import { settle, tabulateNeeds } from './prospects'
import { countBits, type Part, type Scan, skyCell } from './schedule'

/** Where an antenna stands at some time, with axis 1 unwrapped. */
export interface Stance {
  timeS: number
  firstDeg: number
  secondDeg: number
}

/** A station's share of a scan, with where it begins and ends. */
export interface Leg extends Part {
  from: Stance
  to: Stance
  cell: number
}

export interface Placed {
  source: number
  kind: Scan['kind']
  startS: number
  legs: Leg[]
  observations: number
  /** Of a scan that was given: it is kept as it is. */
  given?: Scan
}

/** A schedule in the making. It is plain data, so that it can be copied and sent to workers. */
export interface State {
  /** Where each station ended its last scan. */
  stances: (Stance | undefined)[]
  /** The cells that each station has visited, as bits, hour by hour. */
  cells: Int32Array
  /** The latest start on each source. */
  lastUseS: Int32Array
  /** No scan is looked for before this. It moves on where nothing can be observed. */
  floorS: number
  lunarDueS: number
  /** How many of the given scans are behind. */
  anchorsDone: number
  observations: number
  newCells: number
}

export function copyState(state: State): State {
  return { ...state, stances: [...state.stances], cells: state.cells.slice(), lastUseS: state.lastUseS.slice() }
}

/** sked loses a whole turn in a scan that runs 5° from the neutral part of the wrap into the clockwise one. */
const OVERRUN_DEG = 4.5

/** Follows an antenna on a source from a turn of axis 1. Returns where it ends, or undefined if it cannot. */
export function track(
  problem: Problem,
  station: number,
  source: number,
  from: Stance,
  durationS: number,
): Stance | undefined {
  const antenna = problem.antennas[station]
  const endS = from.timeS + durationS
  if (endS > problem.brief.frame.lengthS || problem.isDown(station, from.timeS - problem.overheadS, endS))
    return undefined
  let { firstDeg, secondDeg } = from
  for (let afterS = 0; afterS < durationS + SAMPLE_S;) {
    const aim = antenna.aim(problem.direction(source, Math.min(endS, from.timeS + afterS), station))
    firstDeg += signedDeg(aim.firstDeg - firstDeg)
    secondDeg = aim.secondDeg
    if (!problem.isReachable(station, aim) || antenna.isOutsideAxis(0, firstDeg, problem.marginDeg(station)))
      return undefined
    // High in the sky and far from any limit, only the end is left to check.
    const isSafe =
      antenna.azimuthal &&
      aim.elevationDeg > (antenna.station.mask ? 50 : 25) &&
      aim.elevationDeg < 65 &&
      !antenna.isOutsideAxis(1, secondDeg, 3)
    afterS = isSafe && afterS < durationS ? Math.min(durationS, afterS + 20 * SAMPLE_S) : afterS + SAMPLE_S
  }
  if (antenna.wrapOf(from.firstDeg) === '-' && antenna.wrapOf(firstDeg - OVERRUN_DEG) === 'C') return undefined
  return problem.isClear(source, from.timeS, station) && problem.isClear(source, endS, station)
    ? { timeS: endS, firstDeg, secondDeg }
    : undefined
}

/** The earliest start of the next scan, after a slew between two stances. */
export function readyS(problem: Problem, station: number, from: Stance, to: Omit<Stance, 'timeS'>): number {
  return (
    from.timeS +
    problem.overheadS +
    problem.antennas[station].slewS(to.firstDeg - from.firstDeg, to.secondDeg - from.secondDeg)
  )
}

/** Whether the short way from one stance leads to another. */
export function isShortWay(problem: Problem, station: number, from: Stance, to: Pick<Stance, 'firstDeg'>): boolean {
  return Math.abs(problem.antennas[station].shortTurnDeg(to.firstDeg, from.firstDeg, 0) - to.firstDeg) < 1
}

/** After a longer wait, a station could otherwise use no source that has risen meanwhile. */
const LONG_WAIT_S = 1800

/**
 * An antenna sets off as soon as its scan before has ended. The source must be up by then, and in the same part of the wrap.
 * The transmitter is too rare to be passed over while it rises.
 */
function canSetOff(problem: Problem, station: number, source: number, from: Stance | undefined, to: Stance): boolean {
  if (!from || to.timeS - from.timeS > LONG_WAIT_S) return true
  const antenna = problem.antennas[station]
  const aim = antenna.aim(problem.direction(source, from.timeS, station))
  const firstDeg = to.firstDeg + signedDeg(aim.firstDeg - to.firstDeg)
  return (
    (source === LUNAR || problem.isReachable(station, aim)) &&
    antenna.wrapOf(firstDeg) === antenna.wrapOf(to.firstDeg) &&
    isShortWay(problem, station, from, { firstDeg })
  )
}

export interface Request {
  source: number
  kind: Scan['kind']
  /** As bits. */
  stations: number
  leastStations: number
  /** The same for all stations, or else what the SNR needs, up to `patienceS`. */
  durationS?: number
  patienceS: number
  notBeforeS: number
}

/** Works a scan out exactly. Stations that cannot do it drop out. `nextOf` gives the stance that a station must reach next. */
export function place(
  problem: Problem,
  state: State,
  request: Request,
  nextOf: (station: number) => Stance | undefined,
): Placed | undefined {
  const { antennas } = problem
  const { source, kind } = request
  const size = antennas.length
  const needS = new Array<number>(size * size).fill(0.5)
  const [partners, durationS] = [antennas.map(() => 0), antennas.map(() => 0)]
  const elevationDeg: number[] = []
  const stanceAt = (station: number, timeS: number): Stance & { cell: number } => {
    const aim = antennas[station].aim(problem.direction(source, timeS, station))

    elevationDeg[station] = aim.elevationDeg
    const firstDeg = antennas[station].shortTurnDeg(
      aim.firstDeg,
      state.stances[station]?.firstDeg,
      problem.marginDeg(station) + (antennas[station].azimuthal ? 1 : 0),
    )
    return { timeS, firstDeg, secondDeg: aim.secondDeg, cell: 1 << skyCell(aim.azimuthDeg, aim.elevationDeg) }
  }
  const earliestS = (station: number, to: Stance): number => {
    const from = state.stances[station]
    return from ? readyS(problem, station, from, to) : 0
  }

  let members = antennas.flatMap((_, station) => (request.stations & (1 << station) ? [station] : []))
  while (members.length >= request.leastStations) {
    // The source moves during the slew, so the start is raised until every station makes it.
    let startS = members.reduce(
      (latestS, station) => Math.max(latestS, state.stances[station]?.timeS ?? 0),
      request.notBeforeS,
    )
    let stances = members.map((station) => stanceAt(station, startS))
    for (;;) {
      const neededS = members.reduce((latestS, station, i) => Math.max(latestS, earliestS(station, stances[i]) || 0), 0)
      if (neededS <= startS) break
      startS = neededS
      stances = members.map((station) => stanceAt(station, startS))
    }
    tabulateNeeds(problem, source, startS, members, elevationDeg, needS)
    if (source === LUNAR)
      needS.forEach((neededS, i) => (needS[i] = neededS > Math.max(30, request.durationS ?? 0) ? Infinity : 0))
    const observations = settle(members, needS, size, request.patienceS, partners, durationS)
    const legs = members.flatMap((station, i): Leg[] => {
      const from = stances[i]
      const lengthS = request.durationS ?? durationS[station]
      const canStart =
        partners[station] &&
        from.firstDeg < Infinity &&
        canSetOff(problem, station, source, state.stances[station], from)
      const to = canStart ? track(problem, station, source, from, lengthS) : undefined
      const next = nextOf(station)
      const wrap = antennas[station].wrapOf(from.firstDeg)
      const isExpressible = Math.abs(antennas[station].turnOf(from.firstDeg, wrap) - from.firstDeg) < 1
      const reachesNext =
        to && (!next || (readyS(problem, station, to, next) <= next.timeS && isShortWay(problem, station, to, next)))
      return to && isExpressible && reachesNext
        ? [{ station, durationS: lengthS, wrap, from, to, cell: from.cell }]
        : []
    })
    if (legs.length === members.length) return { source, kind, startS, legs, observations }
    members = legs.map(({ station }) => station)
  }
  return undefined
}

export function commit(state: State, { source, kind, startS, legs, observations }: Placed): void {
  const hour = Math.floor(startS / 3600) * state.stances.length
  for (const { station, to, cell } of legs) {
    state.stances[station] = to
    state.newCells += countBits(cell & ~state.cells[hour + station])
    state.cells[hour + station] |= cell
  }
  state.observations += observations
  if (kind === 'quasar') state.lastUseS[source] = Math.max(state.lastUseS[source], startS)
}

/** A scan that was given, as the antennas run it, whether or not they can. */
export function placeGiven(problem: Problem, given: Scan): Placed {
  const source =
    given.kind === 'lunar' ? LUNAR : problem.brief.frame.sources.findIndex(({ name }) => name === given.source)
  const legs = given.parts.map((part): Leg => {
    const antenna = problem.antennas[part.station]
    const [start, end] = [0, part.durationS].map((afterS) =>
      antenna.aim(problem.direction(source, given.startS + afterS, part.station)),
    )
    const from = {
      timeS: given.startS,
      firstDeg: antenna.turnOf(start.firstDeg, part.wrap),
      secondDeg: start.secondDeg,
    }
    const to = {
      timeS: given.startS + part.durationS,
      firstDeg: from.firstDeg + signedDeg(end.firstDeg - from.firstDeg),
      secondDeg: end.secondDeg,
    }
    return { ...part, from, to, cell: 1 << skyCell(start.azimuthDeg, start.elevationDeg) }
  })
  return { source, kind: given.kind, startS: given.startS, legs, observations: 0, given }
}

import { totalS } from '../math/spans'
import { groupBy } from '../math/statistics'
import { separationDeg } from '../math/vector'
import type { Target } from '../moon/target'
import { counted } from '../names'
import type { Model } from '../signal/model'
import { later } from '../time/instant'
import { type Interval, toInterval } from '../time/interval'
import { isoUtc, unixMs } from '../time/utc'
import { type Place, placeOf } from '../visibility/plan'
import { atLeast } from '../visibility/survey'
import { findWindows } from '../visibility/windows'
import { type Check, checkSchedule } from './checker'
import { scanLengthS, type Schedule } from './schedule'
import { Sky } from './sky'

export interface Tally {
  name: string
  scans: number
  observations: number
}

/** A schedule with its check and its statistics. */
export interface Review extends Interval {
  schedule: Schedule
  check: Check
  target?: Target
  /** The start of each scan. */
  times: { iso: string; ms: number }[]
  stations: (Place & Tally & { recordingS: number; slewingS: number; idleS: number })[]
  baselines: Tally[]
  sources: Tally[]
  lunar: { scans: number; observations: number; sharePercent: number; calibratorScans: number }
  /** Faults aside, what the user should know. */
  warnings: string[]
}

const LONG_GAP_S = 1800

function gapWarnings(model: Model, schedule: Schedule, sky: Sky): string[] {
  const { stations, scans, lengthS } = schedule
  const clock = (tS: number): string => isoUtc(model.leaps, later(sky.start, tS)).slice(5, 16).replace('T', ' ')
  const gaps = stations.flatMap((station, index) => {
    const busy = scans.flatMap(({ startS, parts }) =>
      parts.filter((part) => part.station === index).map(({ durationS }) => [startS, startS + durationS]),
    )
    const edges = [0, ...busy.flat(), lengthS]
    return edges.flatMap((fromS, i) =>
      i % 2 === 0 && edges[i + 1] - fromS > LONG_GAP_S ? [{ station, fromS, toS: edges[i + 1] }] : [],
    )
  })
  const named = gaps.slice(0, 3).map(({ station, fromS, toS }) => {
    const apartDeg = Math.min(
      ...stations
        .filter((other) => other !== station)
        .map((other) => separationDeg(station.positionM, other.positionM)),
    )
    const why = schedule.notes.some((note) => note.startsWith(`${station.name} is down`))
      ? 'it is down, or else no suitable source is up'
      : `no source that is strong enough, and not just observed, is up for enough stations${apartDeg > 70 ? '; it lies far from the others' : ''}`
    return `${station.name} idles from ${clock(fromS)} to ${clock(toS)} UTC: ${why}.`
  })
  const remedy = 'Fewer least stations, a lower SNR or a faster mode would fill more.'
  return gaps.length
    ? [...named, `${gaps.length > 3 ? `There are ${gaps.length - 3} more such gaps. ` : ''}${remedy}`]
    : []
}

function lunarWarnings({ stations, scans, cutoffDeg, lengthS }: Schedule, { path, target }: Sky): string[] {
  if (!target || scans.some(({ kind }) => kind === 'lunar')) return []
  const together = atLeast(
    stations.map((station) => findWindows(path, station, { cutoffDeg, masks: true, limits: true })),
    2,
    lengthS,
  )
  return [
    `There is no lunar scan${totalS(together) < 60 ? `: no two stations see ${target.name} together` : '. If a flux is set, the transmitter may be too weak'}.`,
  ]
}

function calibratorWarnings({ scans }: Schedule): string[] {
  if (!scans.some(({ kind }) => kind === 'calibrator')) return []
  const bare = scans.filter((scan) => {
    if (scan.kind !== 'lunar') return false
    const own = scans.filter(({ parts }) => parts.some(({ station }) => station === scan.parts[0].station))
    return [-1, 1].some((side) => own[own.indexOf(scan) + side]?.kind !== 'calibrator')
  })
  return bare.length ? [`No calibrator could be placed around ${counted(bare.length, 'lunar scan')}.`] : []
}

export function reviewSchedule(model: Model, schedule: Schedule): Review {
  const { scans, timing, lengthS } = schedule
  const sky = new Sky(model, schedule)
  const check = checkSchedule(model, schedule)
  const nameOf = (scan: number): string =>
    scans[scan].kind === 'lunar' ? (sky.target?.name ?? '') : scans[scan].source
  const tallies = (keyOf: (baseline: Check['observed'][number]) => string): Tally[] =>
    [...groupBy(check.observed, keyOf)]
      .map(([name, own]) => ({ name, observations: own.length, scans: new Set(own.map(({ scan }) => scan)).size }))
      .sort((a, b) => b.observations - a.observations)
  const stations = schedule.stations.map((station, index) => {
    const own = scans.flatMap(({ parts }, i) =>
      parts.flatMap((part, k) => (part.station === index ? [{ ...part, ...check.starts[i][k] }] : [])),
    )
    const recordingS = own.reduce((sum, { durationS }) => sum + durationS, 0)
    const slewingS = own.reduce((sum, { slewS }) => sum + (slewS && slewS + timing.systemS + timing.calibrationS), 0)
    const observations = check.observed.filter(({ first, second }) => first === index || second === index).length
    return {
      ...placeOf(station),
      scans: own.length,
      observations,
      recordingS,
      slewingS,
      idleS: Math.max(0, lengthS - recordingS - slewingS),
    }
  })
  const lunar = scans.filter(({ kind }) => kind === 'lunar')
  return {
    ...toInterval(model.leaps, sky.start, [0, lengthS]),
    schedule,
    check,
    target: sky.target,
    times: scans
      .map(({ startS }) => later(sky.start, startS))
      .map((instant) => ({ iso: isoUtc(model.leaps, instant), ms: unixMs(model.leaps, instant) })),
    stations,
    baselines: tallies(({ first, second }) => `${stations[first].name}-${stations[second].name}`),
    sources: tallies(({ scan }) => nameOf(scan)),
    lunar: {
      scans: lunar.length,
      observations: check.observed.filter(({ scan }) => scans[scan].kind === 'lunar').length,
      sharePercent: (100 * lunar.reduce((sum, scan) => sum + scanLengthS(scan), 0)) / lengthS,
      calibratorScans: scans.filter(({ kind }) => kind === 'calibrator').length,
    },
    warnings: [
      ...schedule.notes,
      ...lunarWarnings(schedule, sky),
      ...calibratorWarnings(schedule),
      ...gapWarnings(model, schedule, sky),
    ],
  }
}

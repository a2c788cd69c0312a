import type { Progress } from '../errors'
import { difference, intersection, totalS } from '../math/spans'
import { distance } from '../math/vector'
import type { Model } from '../signal/model'
import { type Place, placeOf } from './plan'
import type { Session } from './session'
import type { Station } from './station'
import { atLeast, type Days, longWindows, requireLeastStations } from './survey'
import { TargetPath } from './target-path'

/** What one more station would add, as means per day. */
export interface Addition extends Place {
  /** To the sum over all baselines of length times common time. This ranks it, as both set the precision. */
  gainPercent: number
  baselineHours: number
  meanBaselineKm: number
  /** To the hours with at least the least number of stations. */
  networkHours: number
}

export function rankAdditions(
  model: Model,
  session: Session,
  candidates: readonly Station[],
  days: Days,
  leastStations: number,
  progress: Progress,
): Addition[] {
  requireLeastStations(leastStations)
  const { stations, rules } = session
  const path = new TargetPath(model, session.target.positionM, days.start, days.midnightsS[days.count])
  const all = stations.length + candidates.length
  const lists = longWindows(path, session, (share) => progress((share * stations.length) / all))
  const oneShort = difference(
    atLeast(lists, leastStations - 1, path.lengthS),
    atLeast(lists, leastStations, path.lengthS),
  )
  const withNetwork = (station: Station, windows: (typeof lists)[number]) => {
    const commonS = lists.map((list, i) => (stations[i] === station ? 0 : totalS(intersection(list, windows))))
    const reachMS = commonS.reduce(
      (sum, seconds, i) => sum + seconds * distance(station.positionM, stations[i].positionM),
      0,
    )
    return { baselineS: commonS.reduce((sum, seconds) => sum + seconds, 0), reachMS }
  }
  const presentMS = stations.reduce((sum, station, i) => sum + withNetwork(station, lists[i]).reachMS / 2, 0)
  const perDay = (seconds: number): number => seconds / 3600 / days.count
  return candidates
    .map((station, index) => {
      const [windows] = longWindows(path, { stations: [station], rules }, (share) =>
        progress((stations.length + index + share) / all),
      )
      const { baselineS, reachMS } = withNetwork(station, windows)
      return {
        ...placeOf(station),
        gainPercent: (100 * reachMS) / presentMS,
        baselineHours: perDay(baselineS),
        meanBaselineKm: baselineS ? reachMS / baselineS / 1000 : 0,
        networkHours: perDay(totalS(intersection(oneShort, windows))),
      }
    })
    .sort((a, b) => b.baselineHours * b.meanBaselineKm - a.baselineHours * a.meanBaselineKm)
}

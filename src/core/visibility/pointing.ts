import { siteAt } from '../earth/site'
import { type LookAngles, lookAngles } from '../signal/look-angles'
import type { Model } from '../signal/model'
import { later } from '../time/instant'
import { stepsOver } from '../time/interval'
import { isoUtc } from '../time/utc'
import { sessionPath } from './plan'
import type { Session } from './session'
import type { Station } from './station'
import { findWindows } from './windows'

export interface PointingRow extends LookAngles {
  time: string
  /** Whether the time lies in one of the station's windows. */
  visible: boolean
}

/** Look angles over the whole session, both ends included, below the horizon too. */
export function pointingTable(model: Model, session: Session, station: Station, stepS: number): PointingRow[] {
  const offsetsS = stepsOver(session.lengthS, stepS)
  const site = siteAt(station.positionM)
  const windows = findWindows(sessionPath(model, session), station, session.rules)
  let next = 0
  return offsetsS.map((offsetS) => {
    const instant = later(session.start, offsetS)
    while (next < windows.length && windows[next][1] < offsetS) next++
    return {
      time: isoUtc(model.leaps, instant),
      ...lookAngles(model, site, session.target.positionM, instant),
      visible: next < windows.length && windows[next][0] <= offsetS,
    }
  })
}

import { InputError } from '../../core/errors'
import { writeCsv } from '../../core/formats/csv'
import { writeIm } from '../../core/formats/im'
import { type ColumnOf, tableOf } from '../../core/formats/table'
import { DELAY_PARTS, lunarDelay, lunarDelayRate } from '../../core/simulation/delay'
import { later } from '../../core/time/instant'
import { MAX_ROWS, stepsOver } from '../../core/time/interval'
import { isoUtc } from '../../core/time/utc'
import { resolveSession, type SessionSettings, spanWarnings } from '../../core/visibility/session'
import type { JobContext } from './jobs'

interface DelayOrder {
  settings: SessionSettings
  stepS: number
  geometric: boolean
}

const MAX_IM_STATION_HOURS = 1500

/** For every pair of the stations, one pair after another. */
export function delayRows({ settings, stepS, geometric }: DelayOrder, { library, progress }: JobContext) {
  const model = library.model()
  const session = resolveSession(model, library.catalog(), settings)
  const { stations, target } = session
  if (stations.length < 2) throw new InputError('A delay needs two stations. Name them, as in --stations Wn,Hh.')
  const pairs = stations.flatMap((first, i) => stations.slice(i + 1).map((second) => [first, second]))
  const offsetsS = stepsOver(session.lengthS, stepS, Math.floor(MAX_ROWS / 4 / pairs.length))
  const rows = pairs.flatMap(([first, second], pair) =>
    offsetsS.map((offsetS, step) => {
      if (step % 256 === 0) progress((pair + step / offsetsS.length) / pairs.length)
      const given = [model, first, second, target.positionM, later(session.start, offsetS), geometric] as const
      const { delayS, partsS, paths } = lunarDelay(...given)
      const leastElevationDeg = Math.min(...paths.map(({ elevationDeg }) => elevationDeg))
      return {
        time: isoUtc(model.leaps, given[4]),
        first: first.name,
        second: second.name,
        delayS,
        rateSPerS: lunarDelayRate(...given),
        leastElevationDeg,
        partsS,
      }
    }),
  )
  const below = !geometric && rows.some(({ leastElevationDeg }) => leastElevationDeg < 0)
  return {
    rows,
    warnings: [
      ...spanWarnings(model, session),
      ...(below ? ["Where the target is below a station's horizon, the horizon's troposphere is used."] : []),
    ],
  }
}

type DelayRow = ReturnType<typeof delayRows>['rows'][number]

export function delayTable(rows: DelayRow[], withParts: boolean) {
  const parts = DELAY_PARTS.filter(({ id }) => withParts && id in rows[0].partsS)
  return tableOf(rows, [
    ['Time (UTC)', ({ time }) => time],
    ['First', ({ first }) => first],
    ['Second', ({ second }) => second],
    ['Delay (s)', ({ delayS }) => delayS, 13],
    ['Rate (s/s)', ({ rateSPerS }) => rateSPerS, 14],
    ['Lower elevation (°)', (row) => row.leastElevationDeg, 2],
    ...parts.map(({ id, name }): ColumnOf<DelayRow> => [`${name} (ps)`, ({ partsS }) => 1e12 * partsS[id], 1]),
  ])
}

export function delayFile(order: DelayOrder & { format: 'csv' | 'im' }, context: JobContext): string {
  if (order.format === 'csv') return writeCsv(delayTable(delayRows(order, context).rows, true))
  const { library } = context
  const session = resolveSession(library.model(), library.catalog(), order.settings)
  if (session.stations.length * order.settings.hours > MAX_IM_STATION_HOURS) {
    throw new InputError(
      `An .im file holds at most ${MAX_IM_STATION_HOURS} station hours. Use a shorter span or fewer stations.`,
    )
  }
  return writeIm(library.model(), session, order.geometric)
}

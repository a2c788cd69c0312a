import { addTo, extent, indices, rms, summarise, type Summary } from '../math/statistics'
import type { ModelName } from './corrections'
import { type Budgets, type Columns, MARK } from './residuals'

export const COLOURS = ['green', 'red', 'infrared'] as const
export type Colour = (typeof COLOURS)[number]

export interface PointFilter {
  station?: string
  reflector?: string
  fromYear?: number
  toYear?: number
  colour?: Colour
}

/** Filtered points, with the parts that are switched on summed up. */
export interface Residuals extends Budgets {
  modelName: ModelName
  ephemeris: string
  /** Says what the points are, for titles. */
  label: string
  /** Each point's place before the filter. */
  rows: Uint32Array
  parts: (Budgets['parts'][number] & { on: boolean; rmsM: number })[]
  /** After the geometry, before delays and fitted terms. */
  rawM: Float64Array
  residualM: Float64Array
  /** Of all points, and of those that are not outliers. */
  summary: Summary & { outliers: number; withoutOutliers: Summary }
  startMs: number
  endMs: number
}

export function colourOf(wavelengthNm: number): Colour {
  return wavelengthNm < 600 ? 'green' : wavelengthNm < 780 ? 'red' : 'infrared'
}

export function passes(
  { station, reflector, fromYear = -Infinity, toYear = Infinity, colour }: PointFilter,
  stationId: string,
  reflectorId: string,
  year: number,
  wavelengthNm: number,
): boolean {
  const sites = (!station || station === stationId) && (!reflector || reflector === reflectorId)
  return sites && year >= fromYear && year <= toYear && (!colour || colour === colourOf(wavelengthNm))
}

const LEAST_MARGIN_MS = 600_000

export function selectResiduals(
  all: Budgets & Pick<Residuals, 'modelName' | 'ephemeris' | 'label'>,
  filter: PointFilter,
  off: readonly string[],
): Residuals {
  const { station, reflector, year, wavelengthNm } = all.columns
  const rows = Uint32Array.from(
    indices(year.length).filter((i) =>
      passes(filter, all.stations[station[i]].id, all.reflectors[reflector[i]].id, year[i], wavelengthNm[i]),
    ),
  )
  const pick = (values: Float64Array): Float64Array =>
    rows.length === values.length ? values : new Float64Array(rows.length).map((_, i) => values[rows[i]])
  const columns = Object.fromEntries(
    Object.entries(all.columns).map(([name, values]) => [name, pick(values)]),
  ) as Columns
  const rawM = columns.rigidResidualM.slice()
  const residualM = rawM.slice()
  const parts = all.parts.map((part) => {
    const valuesM = pick(part.valuesM)
    const on = !off.includes(part.id)
    if (on) addTo(residualM, valuesM, -1)
    if (on && part.kind === 'geometry') addTo(rawM, valuesM, -1)
    return { ...part, valuesM, on, rmsM: rms(valuesM) }
  })
  const goodM = residualM.filter((_, i) => !(columns.marks[i] & MARK.outlier))
  const [firstMs, lastMs] = extent(rows.length ? columns.timeMs : [0])
  const marginMs = Math.max(LEAST_MARGIN_MS, (lastMs - firstMs) / 100)
  return {
    stations: all.stations,
    reflectors: all.reflectors,
    modelName: all.modelName,
    ephemeris: all.ephemeris,
    label: all.label,
    rows,
    columns,
    parts,
    rawM,
    residualM,
    summary: { ...summarise(residualM), outliers: rows.length - goodM.length, withoutOutliers: summarise(goodM) },
    startMs: firstMs - marginMs,
    endMs: lastMs + marginMs,
  }
}

/** The sum of some parts, whether they are switched on or not. */
export function sumOfParts({ parts, rows }: Residuals, ...ids: string[]): Float64Array {
  const sumM = new Float64Array(rows.length)
  for (const { id, valuesM } of parts) if (ids.includes(id)) addTo(sumM, valuesM)
  return sumM
}

import { type EopSeries, eopTable, firstJumpMjd, mergeEop } from '../../core/earth/eop'
import { BODY } from '../../core/ephemeris/ephemeris'
import { GM } from '../../core/ephemeris/gravity'
import { InputError } from '../../core/errors'
import { readBinaryKernel } from '../../core/formats/binary-kernel'
import { inMemory } from '../../core/formats/daf'
import type { readBlq, SiteCoordinates } from '../../core/formats/site-files'
import { addScaled, distance } from '../../core/math/vector'
import { DE421_FRAME, DE440_FRAME, type LunarFrame } from '../../core/moon/sites'
import { findSite, LASER_STATIONS, type StationEntry } from '../../core/ranging/sites'
import type { Model } from '../../core/signal/model'
import { isoDate } from '../../core/time/calendar'
import { type LeapSeconds, withEarlyUtc } from '../../core/time/utc'
import type { Station } from '../../core/visibility/station'
import type { ItemFacts, ItemKind } from '../store/items'
import { bundled, manifest } from './bundled'

/** The imported item of a kind that is in use, if any. */
export type Lookup = (kind: ItemKind) => (ItemFacts & { checksum: string; content(): Uint8Array }) | undefined

function parsed<T>(lookup: Lookup, kind: ItemKind): T | undefined {
  const item = lookup(kind)
  return item && (JSON.parse(Buffer.from(item.content()).toString()) as T)
}

/** An ephemeris is named after its orbit, and after its librations too where they are another's. */
export function ephemerisOf(lookup: Lookup): { name: string; lunarFrame: LunarFrame; warnings: string[] } {
  const [orbits, librations] = (['orbits', 'librations'] as const).map(
    (kind) => lookup(kind)?.name ?? manifest().orbits.name,
  )
  const own = [DE440_FRAME, DE421_FRAME].find(({ name }) => name === librations)
  const frame = parsed<{ ephemeris: string; paToMe: LunarFrame['paToMe'] }>(lookup, 'frame')
  const gm = parsed<Record<number, number | undefined>>(lookup, 'constants') ?? {}
  const differs = (['sun', 'earth', 'moon'] as const).some(
    (body) => Math.abs((gm[BODY[body]] ?? GM[body]) / GM[body] - 1) > 1e-5,
  )
  const warnings = [
    orbits !== librations &&
      `The orbit of ${orbits} and the librations of ${librations} do not belong together, which puts ranges decimetres off. Use both from one ephemeris.`,
    !own &&
      `There are no reflector coordinates for ${librations}, and DE440's stand in. Fit the reflectors before trusting residuals.`,
    frame &&
      frame.ephemeris !== librations &&
      `The frame kernel is for ${frame.ephemeris}, and is not used with the librations of ${librations}.`,
    differs &&
      "The constants kernel's masses differ from DE440's, which Moonline goes on using for tides and Shapiro delays.",
  ]
  return {
    name: orbits === librations ? orbits : `${orbits} with ${librations} librations`,
    lunarFrame: { ...(own ?? DE440_FRAME), ...(frame?.ephemeris === librations && { paToMe: frame.paToMe }) },
    warnings: warnings.filter((warning) => typeof warning === 'string'),
  }
}

export function modelOf(lookup: Lookup): Model {
  const segments = (kind: 'orbits' | 'librations') => {
    const item = lookup(kind)
    return item ? readBinaryKernel(inMemory(item.name, item.content())).segments : bundled[kind]()
  }
  // An older list of leap seconds has nothing to add to the bundled one.
  const imported = parsed<LeapSeconds>(lookup, 'leapSeconds')
  const leaps = withEarlyUtc(
    imported && imported.steps.length >= manifest().leapSeconds.steps.length ? imported : manifest().leapSeconds,
  )
  const added = parsed<Omit<EopSeries, 'rows'> & { rows: number[] }>(lookup, 'eop')
  const series = added ? mergeEop(bundled.eop(), { ...added, rows: Float64Array.from(added.rows) }) : bundled.eop()
  if (!series)
    throw new InputError(
      `${lookup('eop')?.name} begins after the bundled Earth orientation ends. Import finals2000A.all, which has no gap.`,
    )
  const eop = eopTable(series, leaps)
  const jumpMjd = added || imported ? firstJumpMjd(eop) : undefined
  if (jumpMjd)
    throw new InputError(
      `The Earth orientation and the leap seconds disagree on ${isoDate(jumpMjd)}. Import the newest of both together.`,
    )
  const { name, lunarFrame } = ephemerisOf(lookup)
  return {
    leaps,
    ephemeris: { name, orbits: segments('orbits'), librations: segments('librations') },
    lunarFrame,
    pole: bundled.pole(),
    eop,
  }
}

/** A SINEX position further than this from the known one is a ground marker's, not the instrument's. */
const SAME_POINT_M = 0.5
/** The epoch of the sked catalog's positions. */
const CATALOG_YEAR = 2021
const at = (
  { positionM, velocityMPerYear, epochYear }: Pick<SiteCoordinates, 'positionM' | 'velocityMPerYear' | 'epochYear'>,
  year: number,
) => addScaled(positionM, velocityMPerYear, year - epochYear)

/** The laser stations with imported coordinates and loading, where those name them. */
export function laserStationsOf(lookup: Lookup): { stations: StationEntry[]; warnings: string[] } {
  const sites = parsed<SiteCoordinates[]>(lookup, 'coordinates') ?? []
  const loadings = parsed<ReturnType<typeof readBlq>>(lookup, 'loading') ?? []
  const [moved, far]: string[][] = [[], []]
  const stations = LASER_STATIONS.map((station) => {
    const site = sites.find(({ code }) => station.codes.includes(code))
    const isSame = site && distance(at(site, station.epochYear), station.positionM) < SAME_POINT_M
    if (site) (isSame ? moved : far).push(station.name)
    const loading = loadings.find(({ name }) => findSite([station], name))?.loading ?? station.loading
    return {
      ...station,
      loading,
      ...(isSame && { positionM: site.positionM, velocityMPerYear: site.velocityMPerYear, epochYear: site.epochYear }),
    }
  })
  const warnings = [
    moved.length > 0 &&
      `${moved.join(', ')} now stand where the SINEX file says. A solution that was fitted with other coordinates no longer suits them.`,
    far.length > 0 &&
      `The SINEX file has ${far.join(', ')} over ${SAME_POINT_M} m from the telescope, probably at a ground marker, so those are not used.`,
    loadings.length > 0 &&
      !loadings.some(({ name }) => findSite(stations, name)) &&
      'The BLQ file names no laser station, so it has no effect.',
  ]
  return { stations, warnings: warnings.filter((warning) => typeof warning === 'string') }
}

/** Antennas are matched by name. */
export function withCoordinates(stations: readonly Station[], lookup: Lookup): Station[] {
  const sites = parsed<SiteCoordinates[]>(lookup, 'coordinates') ?? []
  return stations.map((station) => {
    const site = sites.find(
      (own) =>
        own.name.toUpperCase() === station.name &&
        distance(at(own, CATALOG_YEAR), station.positionM) < 10 * SAME_POINT_M,
    )
    return site ? { ...station, positionM: at(site, CATALOG_YEAR) } : station
  })
}

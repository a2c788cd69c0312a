import { InputError } from '../../core/errors'
import { writeCpf } from '../../core/formats/cpf'
import { DAY_S } from '../../core/math/constants'
import { planNights } from '../../core/ranging/nights'
import { geocentricShot, predictShot } from '../../core/ranging/predict'
import { type OwnSite, requireSite } from '../../core/ranging/sites'
import { correctionsOf, reachWarnings, type Solution } from '../../core/ranging/solution'
import { later } from '../../core/time/instant'
import { stepsOver } from '../../core/time/interval'
import { fromUtc, toUtc } from '../../core/time/utc'
import { requireCutoff, resolveSpan, spanWarnings } from '../../core/visibility/session'
import type { JobContext } from './jobs'

interface StationSpan {
  station: string
  start: string
  hours: number
  ownSites?: OwnSite[]
}

export interface PredictionInput extends StationSpan {
  reflector: string
  stepS: number
  wavelengthNm?: number
  /** Without one, the full model. */
  solution?: Solution
}

export function nights(input: StationSpan & { cutoffDeg: number }, { library }: JobContext) {
  const { stations, reflectors } = library.rangingSites(input.ownSites)
  const span = resolveSpan(library.model(), input.start, input.hours)
  requireCutoff(input.cutoffDeg)
  return planNights(library.model(), requireSite(stations, 'station', input.station), reflectors, span, input.cutoffDeg)
}

export function predict(input: PredictionInput, { library, progress }: JobContext) {
  const { solution, wavelengthNm } = input
  if (wavelengthNm !== undefined && !(wavelengthNm >= 300 && wavelengthNm <= 2200)) {
    throw new InputError(`A wavelength of ${wavelengthNm} nm is out of range. Give 300 to 2200 nm.`)
  }
  const model = library.model()
  const sites = library.rangingSites(input.ownSites)
  const pair = {
    station: requireSite(sites.stations, 'station', input.station),
    reflector: requireSite(sites.reflectors, 'reflector', input.reflector),
  }
  const span = resolveSpan(model, input.start, input.hours)
  const corrections = correctionsOf(model, solution ? 'fitted' : 'full', solution)
  const rows = stepsOver(span.lengthS, input.stepS).map((offsetS, index) => {
    if (index % 512 === 0) progress(offsetS / span.lengthS)
    const { point: _point, ...row } = predictShot(model, corrections, pair, later(span.start, offsetS), {
      wavelengthNm,
    })
    return row
  })
  const reach = solution
    ? reachWarnings(
        solution,
        rows.map(({ time }) => Number(time.slice(0, 4))),
        [pair.station],
        [pair.reflector],
      )
    : []
  return { rows, warnings: [...library.warnings(), ...spanWarnings(model, span), ...reach] }
}

/** A station interpolates through ten epochs, so the file begins five before the span and ends five after it. */
const SPARE_STEPS = 5

export function cpf(input: PredictionInput, { library }: JobContext): string {
  const { stepS } = input
  if (!Number.isInteger(stepS) || stepS < 1 || stepS > 900)
    throw new InputError('A CPF file needs a step of 1 to 900 whole seconds.')
  const model = library.model()
  const reflector = requireSite(library.rangingSites(input.ownSites).reflectors, 'reflector', input.reflector)
  const { start, lengthS } = resolveSpan(model, input.start, input.hours)
  const first = toUtc(model.leaps, start)
  // Epochs are even in UTC, as the format has them, across a leap second too.
  const shots = stepsOver((Math.ceil(lengthS / stepS) + 2 * SPARE_STEPS) * stepS, stepS).map((offsetS) => {
    const seconds = Math.round(first.secondOfDay) + offsetS - SPARE_STEPS * stepS
    const days = Math.floor(seconds / DAY_S)
    const utc = { mjd: first.mjd + days, secondOfDay: seconds - days * DAY_S }
    return { ...geocentricShot(model, reflector, fromUtc(model.leaps, utc)), ...utc }
  })
  return writeCpf(reflector, model.ephemeris.name, shots, stepS, Date.now())
}

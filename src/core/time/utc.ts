import { DAY_S } from '../math/constants'
import { isoDate, pad, unixMsOfMjd } from './calendar'
import { type DayTime, fromTai, type Instant, later, toTai } from './instant'

/** From 0 h on day `mjd`, TAI − UTC is `taiMinusUtcS`, and before 1972 it grows by `driftSPerDay`. */
export interface UtcStep {
  readonly mjd: number
  readonly taiMinusUtcS: number
  readonly driftSPerDay?: number
}

export interface LeapSeconds {
  readonly steps: readonly UtcStep[]
  /** The day up to which the list is known to be complete. */
  readonly expiresMjd: number
}

/** BIH, as the USNO lists it in tai-utc.dat: first day, offset (s), the day that it refers to, drift (s/day). */
const BEFORE_1972: readonly UtcStep[] = [
  [37300, 1.422818, 37300, 0.001296],
  [37512, 1.372818, 37300, 0.001296],
  [37665, 1.845858, 37665, 0.0011232],
  [38334, 1.945858, 37665, 0.0011232],
  [38395, 3.24013, 38761, 0.001296],
  [38486, 3.34013, 38761, 0.001296],
  [38639, 3.44013, 38761, 0.001296],
  [38761, 3.54013, 38761, 0.001296],
  [38820, 3.64013, 38761, 0.001296],
  [38942, 3.74013, 38761, 0.001296],
  [39004, 3.84013, 38761, 0.001296],
  [39126, 4.31317, 39126, 0.002592],
  [39887, 4.21317, 39126, 0.002592],
].map(([mjd, offsetS, referenceMjd, driftSPerDay]) => ({
  mjd,
  taiMinusUtcS: offsetS + (mjd - referenceMjd) * driftSPerDay,
  driftSPerDay,
}))

/** Puts the drifting, stepped UTC of 1961 to 1971 before a list of leap seconds. */
export function withEarlyUtc({ steps, expiresMjd }: LeapSeconds): LeapSeconds {
  // Steps of one shape keep the look-ups fast.
  const since1972 = steps.map(({ mjd, taiMinusUtcS, driftSPerDay = 0 }) => ({ mjd, taiMinusUtcS, driftSPerDay }))
  return { steps: [...BEFORE_1972, ...since1972], expiresMjd }
}

function offsetS(step: UtcStep, mjd: number, secondOfDay: number): number {
  return step.taiMinusUtcS + (step.driftSPerDay ?? 0) * (mjd - step.mjd + secondOfDay / DAY_S)
}

export function taiMinusUtcS({ steps }: LeapSeconds, mjd: number, secondOfDay = 0): number {
  let low = 0
  for (let high = steps.length; high - low > 1;) {
    const middle = (low + high) >> 1
    if (steps[middle].mjd <= mjd) low = middle
    else high = middle
  }
  return offsetS(steps[low], mjd, secondOfDay)
}

/** 86,401 on a day that ends with a leap second. */
export function dayLengthS(leaps: LeapSeconds, mjd: number): number {
  return DAY_S + taiMinusUtcS(leaps, mjd + 1) - taiMinusUtcS(leaps, mjd, DAY_S)
}

export function fromUtc(leaps: LeapSeconds, utc: DayTime): Instant {
  return later(fromTai(utc), taiMinusUtcS(leaps, utc.mjd, utc.secondOfDay))
}

/** During a leap second, `secondOfDay` is 86,400 or more. */
export function toUtc(leaps: LeapSeconds, instant: Instant): DayTime {
  const tai = toTai(instant)
  const mjd = tai.secondOfDay < taiMinusUtcS(leaps, tai.mjd) ? tai.mjd - 1 : tai.mjd
  const taiS = tai.secondOfDay + (tai.mjd - mjd) * DAY_S
  return { mjd, secondOfDay: taiS - taiMinusUtcS(leaps, mjd, taiS - taiMinusUtcS(leaps, mjd)) }
}

/** ISO 8601 with `Z`, rounded to `digits` decimals of the second. A leap second reads 23:59:60. */
export function isoUtc(leaps: LeapSeconds, instant: Instant, digits = 3): string {
  const perSecond = 10 ** digits
  const { mjd, secondOfDay } = toUtc(leaps, later(instant, 0.5 / perSecond))
  const ticks = Math.floor(secondOfDay * perSecond)
  const seconds = Math.floor(ticks / perSecond)
  const minutes = Math.min(1439, Math.floor(seconds / 60))
  const clock = `${pad(Math.floor(minutes / 60))}:${pad(minutes % 60)}:${pad(seconds - minutes * 60)}`
  return `${isoDate(mjd)}T${clock}${digits ? `.${pad(ticks % perSecond, digits)}` : ''}Z`
}

/** The place of an instant on a chart's time axis, which has no leap seconds and stands still during one. */
export function unixMs(leaps: LeapSeconds, instant: Instant): number {
  const { mjd, secondOfDay } = toUtc(leaps, instant)
  return unixMsOfMjd(mjd) + Math.round(Math.min(secondOfDay, DAY_S) * 1000)
}

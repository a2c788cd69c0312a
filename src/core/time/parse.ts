import { InputError } from '../errors'
import { DAY_S } from '../math/constants'
import { isoDate, mjdOfDate, mjdOfYearDay } from './calendar'
import { type DayTime, type Instant, JD_MINUS_MJD } from './instant'
import { dayLengthS, fromUtc, type LeapSeconds } from './utc'

const DATE = /^(\d{4})(?:[-./](\d{1,2})[-./](\d{1,2})|[-./:](\d{3})|(\d{2})(\d{2}))(?!\d)/
const CLOCK = /^(?:(?:T|[-:]|\s+)(\d{1,2})(?::?(\d{2})(?::?(\d{2}(?:\.\d+)?))?)?)?\s*(?:Z|UTC?|GMT)?\s*/
const ZONE = /^(?:([-+])(\d{1,2})(?::?(\d{2}))?)?$/
const DAY_NUMBER = /^(?:MJD\s*)?(\d{5})(\.\d+)?$|^(?:JD\s*)?(2\d{6})(\.\d+)?$/
const FORMS = 'Write it as 2023-01-06 18:30, 2023-006 18:30 or an MJD.'

function fromDayNumber([, mjd, mjdFraction, jd, jdFraction]: (string | undefined)[]): DayTime {
  const whole = mjd ? Number(mjd) : Number(jd) - JD_MINUS_MJD - 0.5
  const fraction = mjd ? Number(mjdFraction ?? 0) : Number(jdFraction ?? 0) + 0.5
  return { mjd: whole + Math.floor(fraction), secondOfDay: (fraction % 1) * DAY_S }
}

/** Reads a time as people type it. It is UTC unless it names an offset. */
export function parseUtc(leaps: LeapSeconds, typed: string): DayTime {
  const refuse = (why: string): never => {
    throw new InputError(`"${typed}" ${why}`)
  }
  const text = typed
    .trim()
    .toUpperCase()
    .replace('−', '-')
    .replace(/(\d),(\d)/, '$1.$2')
  const dayNumber = DAY_NUMBER.exec(text)
  if (dayNumber) return fromDayNumber(dayNumber)
  if (/^\d{1,2}[-./]\d{1,2}[-./]\d{2,4}/.test(text)) {
    refuse('is ambiguous: day and month could be either way round. Put the year first, as in 2023-01-06.')
  }
  const date = DATE.exec(text) ?? refuse(`is not a time. ${FORMS}`)
  const [, year, month, day, yearDay, packedMonth, packedDay] = date as (string | undefined)[]
  const dateMjd =
    (yearDay
      ? mjdOfYearDay(Number(year), Number(yearDay))
      : mjdOfDate(Number(year), Number(month ?? packedMonth), Number(day ?? packedDay))) ??
    refuse('names a day that does not exist. Check the day and the month.')

  const rest = text.slice(date[0].length)
  const [clock = '', hour = '0', minute = '0', second = '0'] = CLOCK.exec(rest) ?? []
  const [, sign, zoneHour = '0', zoneMinute = '0'] =
    ZONE.exec(rest.slice(clock.length)) ?? refuse(`is not a time. ${FORMS}`)
  const minuteOfDay = Number(hour) * 60 + Number(minute)
  if (Number(minute) > 59 || Number(second) >= 61 || minuteOfDay + Number(second) / 61 > 1440) {
    refuse('names a time of day that does not exist. Hours run to 23, minutes and seconds to 59.')
  }
  if (Number(zoneHour) > 14 || Number(zoneMinute) > 59) refuse('has a time-zone offset of more than 14 hours. Use UTC.')

  const minutes = minuteOfDay - (sign === '-' ? -1 : 1) * (Number(zoneHour) * 60 + Number(zoneMinute))
  const days = Math.floor(minutes / 1440)
  const utc = { mjd: dateMjd + days, secondOfDay: (minutes - days * 1440) * 60 + Number(second) }
  if (Number(second) >= 60 && !(utc.secondOfDay >= DAY_S && utc.secondOfDay < dayLengthS(leaps, utc.mjd))) {
    refuse(`names a leap second, but ${isoDate(utc.mjd)} has none at that time. Seconds run to 59.`)
  }
  return utc
}

export function parseInstant(leaps: LeapSeconds, typed: string): Instant {
  return fromUtc(leaps, parseUtc(leaps, typed))
}

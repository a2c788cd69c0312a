import { DAY_S } from '../math/constants'

const UNIX_EPOCH_MJD = 40_587
export const DAY_MS = DAY_S * 1000

export const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec']
export const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun']

/** From 0, for three letters in any case; −1 if they name no month. */
export function monthIndex(name: string): number {
  return MONTHS.findIndex((month) => month.toLowerCase() === name.toLowerCase())
}

export function unixMsOfMjd(mjd: number): number {
  return (mjd - UNIX_EPOCH_MJD) * DAY_MS
}

export function mjdOfUnixMs(unixMs: number): number {
  return unixMs / DAY_MS + UNIX_EPOCH_MJD
}

/** The MJD of a Gregorian date, or undefined if there is no such day. Months count from 1. */
export function mjdOfDate(year: number, month: number, day: number): number | undefined {
  const unixMs = Date.UTC(year, month - 1, day)
  const exists = year >= 100 && month >= 1 && month <= 12 && day >= 1 && unixMs < Date.UTC(year, month, 1)
  return exists ? mjdOfUnixMs(unixMs) : undefined
}

export function mjdOfYearDay(year: number, dayOfYear: number): number | undefined {
  const unixMs = Date.UTC(year, 0, dayOfYear)
  return year >= 100 && dayOfYear >= 1 && unixMs < Date.UTC(year + 1, 0, 1) ? mjdOfUnixMs(unixMs) : undefined
}

/** YYYY-MM-DD */
export function isoDate(mjd: number): string {
  const date = new Date(unixMsOfMjd(Math.floor(mjd)))
  return `${pad(date.getUTCFullYear(), 4)}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}`
}

export function dayOfYear(unixMs: number): number {
  return Math.floor((unixMs - Date.UTC(new Date(unixMs).getUTCFullYear(), 0, 1)) / DAY_MS) + 1
}

export function pad(value: number, digits = 2): string {
  const text = `${value}`
  return text.length < digits ? text.padStart(digits, '0') : text
}

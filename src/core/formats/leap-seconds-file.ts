import { InputError } from '../errors'
import { mjdOfDate, monthIndex } from '../time/calendar'
import type { LeapSeconds } from '../time/utc'
import { type SourceFile, textLines, words } from './text'

const LEAP_ROW = /^\s*(\d{5})\.0\s+1\s+[17]\s+\d{4}\s+(\d+)$/

export const looksLikeLeapSeconds = (text: string): boolean => LEAP_ROW.test(text)

/** Reads the IERS's Leap_Second.dat. */
export function readLeapSeconds(file: SourceFile): LeapSeconds {
  const lines = textLines(file)
  const byMjd = new Map(
    lines.flatMap(({ text }) =>
      LEAP_ROW.test(text) ? [[Number(words(text)[0]), Number(words(text)[4])] as const] : [],
    ),
  )
  const steps = [...byMjd].sort(([a], [b]) => a - b).map(([mjd, taiMinusUtcS]) => ({ mjd, taiMinusUtcS }))
  const [, day, month = '', year] =
    lines.map(({ text }) => /expires on\s+(\d+) (\w{3})\w* (\d{4})/.exec(text)).findLast(Boolean) ?? []
  return checkLeapSeconds(file.name, steps, mjdOfDate(Number(year), monthIndex(month.toLowerCase()) + 1, Number(day)))
}

export function checkLeapSeconds(name: string, steps: LeapSeconds['steps'], expiresMjd?: number): LeapSeconds {
  const isWhole =
    steps.length > 0 &&
    steps.every(({ taiMinusUtcS }, i) =>
      i ? Math.abs(taiMinusUtcS - steps[i - 1].taiMinusUtcS) === 1 : taiMinusUtcS === 10,
    )
  if (!isWhole) throw new InputError(`${name} lacks a leap second, or has a damaged line. Download it again.`)
  return { steps, expiresMjd: expiresMjd ?? steps[steps.length - 1].mjd }
}

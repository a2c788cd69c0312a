import { EOP_COLUMNS, type EopSeries } from '../earth/eop'
import { InputError } from '../errors'
import { isoDate } from '../time/calendar'
import { lineError, type SourceFile, textLines, toNumber, words } from './text'

/** x, y (″), UT1 − UTC (s), dX and dY (″). NaN is a field that is no number, and undefined a blank one. */
interface Day {
  mjd: number
  values: (number | undefined)[]
  predicted: boolean
}

const FINALS = /^[ \d]\d[ \d]\d[ \d]\d \d{5}\.00( [IP]|$)/
const C04 = /^\s*\d{4}\s+\d\d?\s+\d\d?\s+(\d\d?\s+)?\d{5}(\.\d+)?\s/
const CSV_HEADER = /^"?MJD"?([;,\t]).*x_pole/

export const looksLikeEop = (text: string): boolean => FINALS.test(text) || C04.test(text) || CSV_HEADER.test(text)

const field = (text = ''): number | undefined => (text.trim() ? toNumber(text.trim()) : undefined)
const fromMas = (mas: number | undefined): number | undefined => mas && mas / 1000

function finalsDay(text: string): Day {
  // A field that the end of the line cuts into is no number.
  const [x, y, ut1, dX, dY] = [
    [18, 27],
    [37, 46],
    [58, 68],
    [97, 106],
    [116, 125],
  ].map(([from, to]) => (text.length > from && text.length < to ? NaN : field(text.slice(from, to))))
  return { mjd: Number(text.slice(7, 15)), values: [x, y, ut1, fromMas(dX), fromMas(dY)], predicted: text[57] === 'P' }
}

/** Series 20 has an hour before the MJD, and series 14 the length of day before the pole offsets. */
function c04Day(text: string): Day {
  const all = words(text).map(toNumber)
  const [mjd, ...values] = (all[3] < 24 ? [4, 5, 6, 7, 8, 9] : [3, 4, 5, 6, 8, 9]).map((index) =>
    all.length > 10 ? all[index] : NaN,
  )
  return { mjd, values, predicted: false }
}

function csvReader(header: string, separator: string): (text: string) => Day {
  const cellsOf = (text: string): string[] =>
    text.split(separator).map((cell) => cell.replaceAll('"', '').replace(',', '.').trim())
  const names = cellsOf(header)
  // The IERS gives the offsets of finals2000A in mas, and those of C04 in arcseconds. Only the first has Bulletin B.
  const scale = header.includes('bulB') ? fromMas : (arcsec?: number) => arcsec
  return (text) => {
    const cells = cellsOf(text)
    const [mjd, x, y, ut1, dX, dY] = ['MJD', 'x_pole', 'y_pole', 'UT1-UTC', 'dX', 'dY'].map((name) =>
      field(cells[names.indexOf(name)]),
    )
    return {
      mjd: mjd ?? NaN,
      values: [x, y, ut1, scale(dX), scale(dY)],
      predicted: cells[names.indexOf('UT1-UTC') - 1] === 'prediction',
    }
  }
}

/** The greatest that the five values have ever been, with room to spare. */
const POSSIBLE = [1, 1, 1.5, 0.025, 0.025]

/** Reads finals2000A and EOP C04 (14 and 20), as text or CSV. */
export function readEop(file: SourceFile): EopSeries {
  const days = new Map<number, Day>()
  let readCsv: ((text: string) => Day) | undefined
  for (const { text, number } of textLines(file)) {
    const header = CSV_HEADER.exec(text)
    if (header) readCsv = csvReader(text, header[1])
    const day =
      readCsv && /^"?\d{5}/.test(text)
        ? readCsv(text)
        : FINALS.test(text)
          ? finalsDay(text)
          : C04.test(text)
            ? c04Day(text)
            : undefined
    if (!day || day.values.slice(0, 3).every((value) => value === undefined)) continue
    const wrong = day.values.findIndex((value, i) => !(Math.abs(value ?? (i < 3 ? NaN : 0)) <= POSSIBLE[i]))
    if (wrong > 2 && Number.isFinite(day.values[wrong]))
      throw lineError(
        file.name,
        number,
        'its pole offsets are those of the 1980 nutation. Use finals2000A, or the IAU2000 form of C04.',
      )
    if (wrong >= 0 || !Number.isInteger(day.mjd))
      throw lineError(file.name, number, 'a value is cut, missing or impossible. Download the file again.')
    if (!days.has(day.mjd) || !day.predicted) days.set(day.mjd, day)
  }
  const sorted = [...days.values()].sort((a, b) => a.mjd - b.mjd)
  if (sorted.length < 4)
    throw new InputError(`${file.name} holds under four days of Earth orientation. Use finals2000A.all or EOP C04.`)
  const gap = sorted.findIndex((day, i) => day.mjd !== sorted[0].mjd + i)
  if (gap > 0)
    throw new InputError(
      `${file.name} lacks ${isoDate(sorted[0].mjd + gap)}, or that day's line is damaged. Download it again.`,
    )
  const rows = new Float64Array(sorted.length * EOP_COLUMNS)
  // Pole offsets are predicted for fewer days than the rest, and then the last ones hold.
  rows.forEach(
    (_, at) =>
      (rows[at] = sorted[Math.floor(at / EOP_COLUMNS)].values[at % EOP_COLUMNS] ?? rows[at - EOP_COLUMNS] ?? 0),
  )
  return {
    firstMjd: sorted[0].mjd,
    lastMeasuredMjd: sorted.findLast(({ predicted }) => !predicted)?.mjd ?? sorted[0].mjd - 1,
    rows,
  }
}

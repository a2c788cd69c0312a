import type { SkippedLine } from '../errors'
import type { NormalPoint } from '../ranging/points'
import type { Line } from './text'

export interface PointFile {
  points: NormalPoint[]
  skipped: SkippedLine[]
}

/** Thrown for a line that cannot be read, and caught for the report. */
export class LineFault extends Error {
  constructor(
    reason: string,
    readonly remedy = 'Mend the line or delete it.',
  ) {
    super(reason)
  }
}

export function readEachLine(file: string, lines: readonly Line[], read: (line: Line) => void): SkippedLine[] {
  const skipped: SkippedLine[] = []
  for (const line of lines) {
    try {
      read(line)
    } catch (error) {
      if (!(error instanceof LineFault)) throw error
      skipped.push({ file, line: line.number, reason: `${error.message}. ${error.remedy}` })
    }
  }
  return skipped
}

const POSSIBLE = [
  ['pressureHpa', 'a pressure', 'hPa', 450, 1100],
  ['temperatureK', 'a temperature', 'K', 190, 335],
  ['humidityPercent', 'a humidity', '%', 0, 110],
  ['wavelengthNm', 'a wavelength', 'nm', 300, 2200],
] as const

export function checkConditions<T extends Partial<NormalPoint>>(conditions: T): T {
  for (const [key, what, unit, low, high] of POSSIBLE) {
    const value = conditions[key]
    if (value !== undefined && !(value >= low && value <= high))
      throw new LineFault(`${what} of ${+value.toFixed(2)} ${unit} is not possible`)
  }
  return conditions
}

import { Matrix, inverse } from 'ml-matrix'
import { C, DAY_S, signedDeg } from '../math/constants'
import { indices } from '../math/statistics'
import type { Vector } from '../math/vector'
import { projectM } from '../scheduling/sky'
import type { Model } from '../signal/model'
import { lunarDelay } from '../simulation/delay'
import { isoDate } from '../time/calendar'
import { fromUtc, toUtc } from '../time/utc'
import { type Instant, later } from '../time/instant'
import type { Session } from '../visibility/session'
import type { Station } from '../visibility/station'
import { safeWord } from './schedule-names'

const INTERVAL_S = 120
const TERMS = 6
const SAMPLE_S = INTERVAL_S / (TERMS - 1)
const FROM_SAMPLES = inverse(new Matrix(indices(TERMS).map((sample) => indices(TERMS).map((power) => sample ** power))))

/** The coefficients of the powers of seconds, through six even samples. */
function polynomial(samples: number[]): string {
  const fitted = FROM_SAMPLES.mmul(Matrix.columnVector(samples.map((value) => value - samples[0]))).getColumn(0)
  return fitted
    .map((value, power) =>
      (power ? value / SAMPLE_S ** power : samples[0])
        .toExponential(16)
        .replace(/e([-+])(\d)$/, (_, sign: string, digit: string) => `e${sign}0${digit}`),
    )
    .join('\t')
}

function quantities(
  model: Model,
  station: Station,
  targetM: Vector<'PA'>,
  instant: Instant,
  geometric: boolean,
): Record<string, number> {
  const {
    delayS,
    partsS,
    paths: [path],
  } = lunarDelay(model, undefined, station, targetM, instant, geometric)
  const [uM, vM] = projectM(station.positionM, path.sightItrs)
  // DiFX counts the geocentre minus the station, and its baselines point to the geocentre.
  return {
    'DELAY (us)': -1e6 * delayS,
    'DRY (us)': 1e6 * (partsS.hydrostatic ?? 0),
    'WET (us)': 1e6 * (partsS.wet ?? 0),
    AZ: path.azimuthDeg,
    'EL GEOM': path.elevationDeg,
    'U (m)': -uM,
    'V (m)': -vM,
    'W (m)': C * delayS,
  }
}

/** Delay polynomials for the whole session as one scan, in the layout of DiFX's .im file. */
export function writeIm(model: Model, { start, lengthS, stations, target }: Session, geometric: boolean): string {
  const line = (key: string, value: string | number): string => `${`${key}:`.padEnd(20)}${value}`
  const { mjd, secondOfDay } = toUtc(model.leaps, later(start, 1e-4))
  const firstS = Math.floor(secondOfDay / INTERVAL_S) * INTERVAL_S
  const count = Math.ceil((secondOfDay - firstS + lengthS) / INTERVAL_S)
  const clock = [
    ...isoDate(mjd).split('-').map(Number),
    Math.floor(secondOfDay / 3600),
    Math.floor(secondOfDay / 60) % 60,
    Math.floor(secondOfDay % 60),
  ]
  const polynomials = indices(count).flatMap((index) => {
    const seconds = firstS + index * INTERVAL_S
    const utc = { mjd: mjd + Math.floor(seconds / DAY_S), secondOfDay: seconds % DAY_S }
    const own = stations.map((station) => {
      const samples = indices(TERMS).map((sample) =>
        quantities(model, station, target.positionM, later(fromUtc(model.leaps, utc), sample * SAMPLE_S), geometric),
      )
      for (const sample of samples.slice(1)) sample.AZ = samples[0].AZ + signedDeg(sample.AZ - samples[0].AZ)
      return Object.keys(samples[0]).map((key) => [key, polynomial(samples.map((sample) => sample[key]))])
    })
    // Source 0 is where the antennas point, and source 1 the phase centre.
    const bySource = [0, 1].flatMap((source) =>
      own.flatMap((rows, antenna) =>
        rows.map(([key, text]) => line(`SRC ${source} ANT ${antenna} ${key}`, ` ${text}`)),
      ),
    )
    return [line(`SCAN 0 POLY ${index} MJD`, utc.mjd), line(`SCAN 0 POLY ${index} SEC`, utc.secondOfDay), ...bySource]
  })
  const source = safeWord(target.id, 20)
  return [
    line('CALC SERVER', 'NONE'),
    line('CALC PROGRAM', 'Moonline'),
    line('CALC VERSION', 0),
    ...['YEAR', 'MONTH', 'DAY', 'HOUR', 'MINUTE', 'SECOND'].map((part, i) => line(`START ${part}`, clock[i])),
    line('POLYNOMIAL ORDER', TERMS - 1),
    line('INTERVAL (SECS)', INTERVAL_S),
    line('ABERRATION CORR', 'UNCORRECTED'),
    line('NUM TELESCOPES', stations.length),
    ...stations.map(({ code }, i) => line(`TELESCOPE ${i} NAME`, code.toUpperCase())),
    line('NUM SCANS', 1),
    line('SCAN 0 POINTING SRC', source),
    line('SCAN 0 NUM PHS CTRS', 1),
    line('SCAN 0 PHS CTR 0 SRC', source),
    line('SCAN 0 NUM POLY', count),
    ...polynomials,
    '',
  ].join('\n')
}

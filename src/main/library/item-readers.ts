import { basename } from 'node:path'
import { EOP_COLUMNS } from '../../core/earth/eop'
import { BODY, coveredSpans } from '../../core/ephemeris/ephemeris'
import { InputError } from '../../core/errors'
import { readBinaryKernel } from '../../core/formats/binary-kernel'
import type { RandomAccessFile } from '../../core/formats/daf'
import { readEop } from '../../core/formats/eop-file'
import { checkLeapSeconds, readLeapSeconds } from '../../core/formats/leap-seconds-file'
import { writeBinaryKernel } from '../../core/formats/kernel-writer'
import type { FileKind } from '../../core/formats/recognise'
import { readBlq, readSinex } from '../../core/formats/site-files'
import { decodeText, type SourceFile } from '../../core/formats/text'
import {
  gravitationalParametersOf,
  leapSecondsOf,
  meanEarthFrameOf,
  readTextKernel,
} from '../../core/formats/text-kernel'
import { DAY_S } from '../../core/math/constants'
import type { Span } from '../../core/math/spans'
import { J2000_MJD } from '../../core/time/instant'
import type { LeapSeconds } from '../../core/time/utc'
import { type ItemKind, type NewItem, sha256 } from '../store/items'
import { bundled } from './bundled'
import { wholeFile } from './incoming'

const BODIES = [BODY.earthMoon, BODY.jupiter, BODY.sun, BODY.moon, BODY.earth]
/** NAIF's ids of the Moon's principal axes, one for each ephemeris. */
const LUNAR_FRAMES: Record<number, string | undefined> = {
  31002: 'DE403',
  31004: 'DE418',
  31006: 'DE421',
  31008: 'DE440',
}

export function daysOf(spans: readonly Span[]): { fromMjd: number; toMjd: number } {
  const mjd = (seconds: number): number => seconds / DAY_S + J2000_MJD
  return { fromMjd: Math.floor(mjd(spans[0][0])) + 1, toMjd: Math.ceil(mjd(spans[spans.length - 1][1])) - 3 }
}

/** Only the bodies and years that Moonline uses are read, however large the file is. */
function kernelItem(file: RandomAccessFile): NewItem {
  const [{ beginS, endS }] = bundled.orbits()
  const kernel = readBinaryKernel(file, { bodies: BODIES, span: [beginS, endS] })
  const isOrbit = kernel.kind === 'SPK'
  const segments = kernel.segments.filter(({ body }) => isOrbit || Math.floor(body / 1000) === 31)
  const spans = coveredSpans({
    name: '',
    orbits: isOrbit ? segments : bundled.orbits(),
    librations: isOrbit ? bundled.librations() : segments,
  })
  if (spans.length === 0 || (isOrbit && !segments.some(({ body }) => body === BODY.jupiter))) {
    const needed = isOrbit ? 'the Sun, the Earth, the Moon, their barycentre and Jupiter' : "the Moon's orientation"
    throw new InputError(
      `${file.name} does not give ${needed} for any day from 1969 to 2050. Use a planetary ephemeris and its lunar PCK.`,
    )
  }
  const number = /LE-0?(\d{3})\b/.exec(kernel.labels.join(' '))?.[1]
  const known = isOrbit ? number && `DE${number}` : LUNAR_FRAMES[segments[0].body]
  const content = writeBinaryKernel(kernel.kind, known ?? '', segments)
  const name = known ?? `${basename(file.name).slice(0, 60)} (${sha256(content).slice(0, 6)})`
  return { kind: isOrbit ? 'orbits' : 'librations', name, source: file.name, ...daysOf(spans), content }
}

function jsonItem(kind: ItemKind, file: SourceFile, value: unknown, more: Partial<NewItem> = {}): NewItem {
  return { kind, name: basename(file.name), source: file.name, content: Buffer.from(JSON.stringify(value)), ...more }
}

const leapItem = (file: SourceFile, leaps: LeapSeconds): NewItem =>
  jsonItem('leapSeconds', file, leaps, { fromMjd: leaps.steps[0].mjd, toMjd: leaps.expiresMjd })

function textKernelItem(file: SourceFile): NewItem {
  const pool = readTextKernel(file)
  const [steps, frame] = [leapSecondsOf(pool, file.name), meanEarthFrameOf(pool, file.name)]
  if (steps) return leapItem(file, checkLeapSeconds(file.name, steps))
  if (frame) return jsonItem('frame', file, frame, { name: frame.ephemeris })
  if (![...pool.keys()].some((key) => key.startsWith('BODY')))
    throw new InputError(
      `${file.name} defines no lunar frame, constant or leap second. Use one of NAIF's generic kernels.`,
    )
  return jsonItem('constants', file, Object.fromEntries(gravitationalParametersOf(pool)))
}

/** Reads and checks a file of data, and gives it the form in which it is stored. */
export function itemOf(
  kind: Exclude<FileKind, 'session' | 'solution' | 'points' | 'skd' | 'vex'>,
  random: RandomAccessFile,
): NewItem {
  if (kind === 'binaryKernel') return kernelItem(random)
  const file = wholeFile(random)
  switch (kind) {
    case 'textKernel':
      return textKernelItem(file)
    case 'leapSeconds':
      return leapItem(file, readLeapSeconds(file))
    case 'eop': {
      const { firstMjd, lastMeasuredMjd, rows } = readEop(file)
      return jsonItem(
        'eop',
        file,
        { firstMjd, lastMeasuredMjd, rows: Array.from(rows) },
        { fromMjd: firstMjd, toMjd: firstMjd + rows.length / EOP_COLUMNS - 1 },
      )
    }
    case 'sinex':
      return jsonItem('coordinates', file, readSinex(file))
    case 'blq':
      return jsonItem('loading', file, readBlq(file))
    default:
      return { kind, name: basename(file.name), source: file.name, content: Buffer.from(decodeText(file)) }
  }
}

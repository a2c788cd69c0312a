import fc from 'fast-check'
import { fromGeodetic } from '../../src/core/earth/site'

export const real = (min, max) =>
  fc.noBias(fc.integer({ min: min * 1000, max: max * 1000 })).map((value) => value / 1000)
const axis = (lowDeg, highDeg) => ({ rateDegPerMin: 60, settleS: 5, lowDeg, highDeg })

export function stationAt(latitudeDeg, longitudeDeg, more = {}) {
  const positionM = fromGeodetic({ latitudeDeg, longitudeDeg, heightM: 100 })
  const sefds = ['X', 'S'].map((band) => ({ band, jy: 1500 }))
  return {
    name: 'TEST',
    code: 'Te',
    positionM,
    mount: 'AZEL',
    axisOffsetM: 0,
    diameterM: 12,
    sefds,
    axes: [axis(-90, 450), axis(0, 90)],
    ...more,
  }
}

const anyMask = fc.record({
  kind: fc.constantFrom('steps', 'segments'),
  points: fc
    .array(fc.tuple(real(0, 360), real(0, 35)), { minLength: 1, maxLength: 60, size: 'max' })
    .map((points) => points.sort((a, b) => a[0] - b[0])),
})

const mountWith = (mounts, low1, high1, low2, high2) =>
  fc
    .tuple(fc.constantFrom(...mounts), low1, high1, low2, high2)
    .map(([mount, ...limits]) => ({ mount, axes: [axis(limits[0], limits[1]), axis(limits[2], limits[3])] }))

export const anyMount = fc.oneof(
  mountWith(['AZEL', 'ALGO', 'SEST'], real(-100, 100), real(200, 640), real(0, 15), real(70, 90)),
  mountWith(['HADC', 'RICH'], real(-120, -50), real(50, 120), real(-85, -15), real(15, 88)),
  mountWith(['XYNS', 'XYEW'], real(-90, -60), real(60, 90), real(-85, -50), real(50, 85)),
)

export const anyStation = fc
  .tuple(real(-89, 89), real(-180, 180), anyMount, fc.option(anyMask, { nil: undefined }))
  .map(([latitudeDeg, longitudeDeg, mount, mask]) => stationAt(latitudeDeg, longitudeDeg, { ...mount, mask }))

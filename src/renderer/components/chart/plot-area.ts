import type { EChartsOption } from 'echarts'
import type { SpanMs } from '../../stores/clock'

/** The rectangle inside a chart's axes, in pixels, and the values at its edges. */
export interface PlotArea {
  left: number
  top: number
  width: number
  height: number
  x: [number, number]
  y?: [number, number]
  isTime: boolean
}

interface Axis {
  type?: string
  min?: number
  max?: number
}

/** Figures fix their margins and limits, so these can be read off the option. */
export function plotAreaOf(option: EChartsOption, size: { width: number; height: number }): PlotArea | undefined {
  const [x, y] = [option.xAxis, option.yAxis].map((axis) => [axis].flat()[0] as Axis | undefined)
  const range = (axis?: Axis): [number, number] | undefined =>
    axis?.min === undefined || axis.max === undefined ? undefined : [axis.min, axis.max]
  const xRange = range(x)
  if (!xRange) return undefined
  const grids = [option.grid].flat() as Record<string, number>[]
  const { left, right, top } = grids[0]
  const { bottom } = grids[grids.length - 1]
  const [width, height] = [size.width - left - right, size.height - top - bottom]
  return { left, top, width, height, x: xRange, y: range(y), isTime: x?.type === 'time' }
}

export function valueAtX({ left, width, x }: PlotArea, pixel: number): number {
  return x[0] + ((pixel - left) / width) * (x[1] - x[0])
}

const NARROWEST_MS = 10_000

/** A stretch of time moved to lie inside `whole`, or undefined once it is all of it. */
export function zoomWithin(whole: SpanMs, fromMs: number, lengthMs: number): SpanMs | undefined {
  const length = Math.max(NARROWEST_MS, lengthMs)
  if (length >= whole[1] - whole[0]) return undefined
  const from = Math.max(whole[0], Math.min(whole[1] - length, fromMs))
  return [from, from + length]
}

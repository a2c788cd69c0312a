import type { Ref } from 'vue'
import { type SpanMs, useClockStore } from '../../stores/clock'
import { type PlotArea, valueAtX, zoomWithin } from './plot-area'

export const DRAG_PX = 4
const localX = ({ clientX, currentTarget }: MouseEvent): number =>
  clientX - (currentTarget as Element).getBoundingClientRect().left

/** On a time axis, the wheel or + and − zoom, a drag pans, and a click or the arrow keys set the clock. */
export function useTimeAxis(
  area: Readonly<Ref<PlotArea | undefined>>,
  zoom: Ref<SpanMs | undefined>,
  pans: () => boolean,
) {
  const clock = useClockStore()
  let drag: { x: number; span: SpanMs } | undefined
  const timed = (): PlotArea | undefined => (area.value?.isTime ? area.value : undefined)

  function scale({ x: [fromMs, toMs] }: PlotArea, aboutMs: number, factor: number): void {
    zoom.value = zoomWithin(clock.span, aboutMs - (aboutMs - fromMs) * factor, (toMs - fromMs) * factor)
  }

  return {
    wheel(event: WheelEvent): void {
      const plot = timed()
      if (!plot) return
      event.preventDefault()
      scale(plot, valueAtX(plot, localX(event)), Math.exp(event.deltaY / 500))
    },
    pointerdown(event: PointerEvent): void {
      drag = area.value && { x: event.clientX, span: area.value.x }
    },
    pointermove(event: PointerEvent): void {
      const plot = timed()
      if (!plot || !drag || event.buttons !== 1 || !zoom.value || !pans()) return
      const lengthMs = drag.span[1] - drag.span[0]
      zoom.value = zoomWithin(clock.span, drag.span[0] + ((drag.x - event.clientX) / plot.width) * lengthMs, lengthMs)
    },
    pointerup(event: PointerEvent): void {
      const plot = timed()
      if (plot && drag && Math.abs(event.clientX - drag.x) < DRAG_PX && localX(event) >= plot.left)
        clock.set(valueAtX(plot, localX(event)))
      drag = undefined
    },
    keydown({ key }: KeyboardEvent): void {
      const plot = timed()
      if (!plot) return
      const stepMs = (plot.x[1] - plot.x[0]) / 96
      if (key === '+' || key === '=') scale(plot, clock.timeMs, 0.5)
      else if (key === '-') scale(plot, clock.timeMs, 2)
      else if (key === 'Escape') zoom.value = undefined
      else if (key === 'ArrowLeft' || key === 'ArrowRight') {
        clock.set(clock.timeMs + (key === 'ArrowLeft' ? -stepMs : stepMs))
        if (clock.timeMs < plot.x[0] || clock.timeMs > plot.x[1])
          zoom.value = zoomWithin(clock.span, clock.timeMs - 48 * stepMs, 96 * stepMs)
      }
    },
  }
}

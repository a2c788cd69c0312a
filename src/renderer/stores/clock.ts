import { defineStore } from 'pinia'
import { onActivated, onDeactivated, ref, watch } from 'vue'

export type SpanMs = [fromMs: number, toMs: number]

/** The one UTC clock behind every cursor and the scene. */
export const useClockStore = defineStore('clock', () => {
  const span = ref<SpanMs>([0, 1])
  const timeMs = ref(0)
  const playing = ref(false)
  /** Seconds on the clock in one second. */
  const speed = ref(1800)

  function set(ms: number): void {
    timeMs.value = Math.min(span.value[1], Math.max(span.value[0], ms))
  }

  /** A span that only moved, as when the date is dragged, takes the clock with it. */
  function setSpan([fromMs, toMs]: SpanMs): void {
    const [oldFromMs, oldToMs] = span.value
    const moved = Math.abs(toMs - fromMs - (oldToMs - oldFromMs)) <= 1000
    span.value = [fromMs, toMs]
    set(timeMs.value + (moved ? fromMs - oldFromMs : 0))
  }

  let frame = 0
  watch(playing, (on) => {
    cancelAnimationFrame(frame)
    if (!on) return
    if (timeMs.value >= span.value[1]) set(span.value[0])
    let beforeMs = performance.now()
    const tick = (): void => {
      const nowMs = performance.now()
      set(timeMs.value + (nowMs - beforeMs) * speed.value)
      beforeMs = nowMs
      if (timeMs.value < span.value[1]) frame = requestAnimationFrame(tick)
      else playing.value = false
    }
    frame = requestAnimationFrame(tick)
  })

  return { span, timeMs, playing, speed, set, setSpan }
})

/** Gives the clock a view's span for as long as the view is showing. */
export function useClockSpan(spanOf: () => { startMs: number; endMs: number } | undefined): void {
  const clock = useClockStore()
  const active = ref(true)
  onActivated(() => (active.value = true))
  onDeactivated(() => (active.value = false))
  watch(
    () => [active.value, spanOf()] as const,
    ([showing, span]) => showing && span && clock.setSpan([span.startMs, span.endMs]),
    { immediate: true },
  )
}

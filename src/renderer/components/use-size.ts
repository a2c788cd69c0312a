import { onBeforeUnmount, reactive, type Ref, watch } from 'vue'

/** An element's size in CSS pixels. While it is hidden, the last size holds. */
export function useSize(element: Readonly<Ref<Element | null>>): { width: number; height: number } {
  const size = reactive({ width: 0, height: 0 })
  const observer = new ResizeObserver(([{ contentRect }]) => {
    if (contentRect.width > 0)
      Object.assign(size, { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) })
  })
  watch(element, (now) => now && observer.observe(now), { immediate: true })
  onBeforeUnmount(() => observer.disconnect())
  return size
}

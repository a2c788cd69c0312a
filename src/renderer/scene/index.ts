import { defineAsyncComponent, h } from 'vue'

/** Loaded once the window is idle, so that the charts beside it come first. */
export const ScenePane = defineAsyncComponent({
  async loader() {
    await new Promise((resolve) => setTimeout(() => requestIdleCallback(resolve, { timeout: 1000 }), 50))
    return import('./ScenePane.vue')
  },
  loadingComponent: () => h('div', { class: 'pane' }),
  delay: 0,
})

<script setup lang="ts">
import { computed } from 'vue'
import { useClockStore } from '../../stores/clock'
import type { PlotArea } from './plot-area'

/** Lies over the chart, so that a running clock redraws nothing. */
const props = defineProps<{ area: PlotArea }>()
const clock = useClockStore()
const share = computed(() => (clock.timeMs - props.area.x[0]) / (props.area.x[1] - props.area.x[0]))
</script>

<template>
  <div
    v-show="share >= 0 && share <= 1"
    class="cursor"
    :style="{ top: `${area.top}px`, height: `${area.height}px`, translate: `${area.left + share * area.width}px` }"
  />
</template>

<style scoped>
.cursor {
  position: absolute;
  left: 0;
  width: 1px;
  background: var(--ink);
  pointer-events: none;
}
</style>

<script setup lang="ts">
import { ref } from 'vue'
import { droppedFiles } from '../bridge/files'
import { importFiles } from '../stores/imports'
import { call } from '../bridge'

const hovering = ref(false)

addEventListener('dragover', (event) => {
  if (!event.dataTransfer?.types.includes('Files')) return
  event.preventDefault()
  hovering.value = true
})
addEventListener('drop', () => (hovering.value = false), { capture: true })
addEventListener('dragleave', (event) => (hovering.value &&= event.relatedTarget !== null))
addEventListener('drop', (event) => {
  if (!event.dataTransfer?.types.includes('Files')) return
  event.preventDefault()
  void droppedFiles(event.dataTransfer, (piece) => call('files.stage', piece)).then(importFiles)
})
</script>

<template>
  <div v-if="hovering" class="drop">Drop files or folders. Moonline tells them by their content.</div>
</template>

<style scoped>
.drop {
  position: fixed;
  inset: 8px;
  z-index: 30;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: 10px;
  background: var(--accent-soft);
  font-size: 18px;
  opacity: 0.93;
  pointer-events: none;
}
</style>

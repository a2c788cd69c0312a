<script setup lang="ts">
import { X } from '@lucide/vue'
import { type Toast, useAppStore } from '../stores/app'

const app = useAppStore()

async function act({ id, action }: Toast): Promise<void> {
  app.dismiss(id)
  await action?.run()
}
</script>

<template>
  <section class="toasts stack" aria-label="Messages" aria-live="polite">
    <div
      v-for="toast in app.toasts"
      :key="toast.id"
      class="toast row"
      :class="toast.kind"
      :role="toast.kind === 'error' ? 'alert' : undefined"
    >
      <span class="grow">{{ toast.text }}</span>
      <button v-if="toast.action" @click="act(toast)">{{ toast.action.label }}</button>
      <button class="quiet" aria-label="Dismiss" @click="app.dismiss(toast.id)"><X /></button>
    </div>
  </section>
</template>

<style scoped>
.toasts {
  position: fixed;
  right: 14px;
  bottom: 48px;
  z-index: 20;
  width: 420px;
}
.toast {
  padding: 7px 6px 7px 12px;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--surface);
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
}
.error {
  border-color: var(--error);
  background: var(--error-soft);
}
</style>

<script setup lang="ts">
import { nextTick, ref, useTemplateRef } from 'vue'

export interface MenuItem {
  label: string
  run(): unknown
}

defineProps<{ label: string; items: MenuItem[]; quiet?: boolean; disabled?: boolean }>()
const button = useTemplateRef('button')
const menu = useTemplateRef('menu')
const place = ref<Record<string, string>>()

async function open(): Promise<void> {
  const box = button.value?.getBoundingClientRect()
  if (!box) return
  place.value = {
    ...(box.left < 400 ? { left: `${box.left}px` } : { right: `${innerWidth - box.right}px` }),
    ...(box.bottom > innerHeight - 220 ? { bottom: `${innerHeight - box.top}px` } : { top: `${box.bottom}px` }),
  }
  await nextTick()
  move(1)
}

function close(): void {
  place.value = undefined
  button.value?.focus()
}

function move(by: number): void {
  const entries = Array.from(menu.value?.querySelectorAll('button') ?? [])
  entries.at((entries.findIndex((entry) => entry === document.activeElement) + by) % entries.length)?.focus()
}

function leave({ currentTarget, relatedTarget }: FocusEvent): void {
  if (!(currentTarget as Node).contains(relatedTarget as Node | null)) place.value = undefined
}

async function choose(item: MenuItem): Promise<void> {
  close()
  await item.run()
}
</script>

<template>
  <div class="holder" @focusout="leave">
    <button
      ref="button"
      :class="{ quiet }"
      :aria-label="label"
      :title="label"
      :disabled="disabled"
      aria-haspopup="menu"
      :aria-expanded="!!place"
      @click="place ? close() : open()"
    >
      <slot />
    </button>
    <div
      v-if="place"
      ref="menu"
      role="menu"
      :style="place"
      @keydown.down.prevent="move(1)"
      @keydown.up.prevent="move(-1)"
      @keydown.esc.stop.prevent="close"
    >
      <button v-for="item in items" :key="item.label" role="menuitem" tabindex="-1" @click="choose(item)">
        {{ item.label }}
      </button>
    </div>
  </div>
</template>

<style scoped>
.holder {
  display: flex;
  flex: none;
}
[role='menu'] {
  position: fixed;
  z-index: 25;
  display: flex;
  flex-direction: column;
  max-height: 70vh;
  overflow-y: auto;
  padding: 4px;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--surface);
  box-shadow: var(--shadow);
}
[role='menuitem'] {
  justify-content: start;
  padding-inline: 10px 20px;
  border: 0;
}
</style>

<script setup lang="ts" generic="T extends string">
defineProps<{ label: string; options: Record<T, string> }>()
const chosen = defineModel<T>({ required: true })
</script>

<template>
  <div role="group" :aria-label="label">
    <button
      v-for="(name, key) in options"
      :key="key"
      type="button"
      :aria-pressed="chosen === key"
      @click="chosen = key as T"
    >
      {{ name }}
    </button>
  </div>
</template>

<style scoped>
div {
  display: flex;
  flex: none;
}
button {
  flex-grow: 1;
  padding-inline: 9px;
  border-radius: 0;
}
button + button {
  margin-left: -1px;
}
button:first-child {
  border-radius: 4px 0 0 4px;
}
button:last-child {
  border-radius: 0 4px 4px 0;
}
button[aria-pressed='true'] {
  position: relative;
}
</style>

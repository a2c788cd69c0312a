<script setup lang="ts" generic="T extends string | number">
/** With `blank`, which names the choice of none, the value may be undefined. */
defineProps<{ label: string; options: readonly { id?: T; name: string }[]; blank?: string }>()
const chosen = defineModel<T>()
</script>

<template>
  <label class="field grow">
    <span class="clip">{{ label }}</span>
    <select v-model="chosen">
      <option v-if="blank" :value="undefined">{{ blank }}</option>
      <option v-for="{ id, name } in options" :key="id ?? ''" :value="id">{{ name }}</option>
    </select>
  </label>
</template>

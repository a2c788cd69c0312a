<script setup lang="ts">
import { ref, watch } from 'vue'

/** Commits on Enter or on leaving, as a half-typed date means nothing. */
const props = defineProps<{ label: string; value: string; placeholder?: string }>()
defineEmits<{ commit: [value: string] }>()
const typed = ref(props.value)
watch(
  () => props.value,
  (value) => (typed.value = value),
)
</script>

<template>
  <label class="field grow">
    <span class="clip">{{ label }}</span>
    <input
      v-model="typed"
      type="text"
      maxlength="200"
      spellcheck="false"
      :placeholder="placeholder"
      @change="$emit('commit', typed)"
    />
  </label>
</template>

<style scoped>
input {
  width: 100%;
}
</style>

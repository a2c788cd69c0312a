<script setup lang="ts">
import { ref } from 'vue'
import ModalDialog from './ModalDialog.vue'

const props = defineProps<{ title: string; name: string; rename: (name: string) => Promise<void> }>()
const emit = defineEmits<{ close: [] }>()
const typed = ref(props.name)

async function submit(): Promise<void> {
  if (typed.value.trim()) await props.rename(typed.value.trim())
  emit('close')
}
</script>

<template>
  <ModalDialog :title="title" :width="380" @close="emit('close')">
    <form class="row" @submit.prevent="submit">
      <input
        v-model="typed"
        class="grow"
        type="text"
        maxlength="200"
        required
        aria-label="Name"
        @focus="($event.target as HTMLInputElement).select()"
      />
      <button class="primary">Rename</button>
    </form>
  </ModalDialog>
</template>

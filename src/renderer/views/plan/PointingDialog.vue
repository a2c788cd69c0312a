<script setup lang="ts">
import { ref } from 'vue'
import ModalDialog from '../../components/ModalDialog.vue'
import NumberField from '../../components/NumberField.vue'
import { useSessionStore } from '../../stores/session'

const emit = defineEmits<{ close: []; export: [choice: { station?: string; stepS: number }] }>()
const session = useSessionStore()
const station = ref(session.selected ?? '')
const stepS = ref(60)

function submit(): void {
  emit('export', { station: station.value || undefined, stepS: stepS.value })
  emit('close')
}
</script>

<template>
  <ModalDialog title="Export pointing tables" :width="400" @close="emit('close')">
    <form class="stack" @submit.prevent="submit">
      <div class="row">
        <label class="field grow">
          <span>Station</span>
          <select v-model="station">
            <option value="">All stations</option>
            <option v-for="{ name } in session.plan?.stations" :key="name">{{ name }}</option>
          </select>
        </label>
        <NumberField label="Step (s)" :value="stepS" @commit="stepS = $event" />
      </div>
      <p class="muted small">
        Azimuth and elevation are apparent and unrefracted. RA and declination are topocentric and astrometric (ICRS).
      </p>
      <button class="primary">Export</button>
    </form>
  </ModalDialog>
</template>

<script setup lang="ts">
import { ref } from 'vue'
import SegmentedControl from '../../components/SegmentedControl.vue'
import { useScheduleStore } from '../../stores/schedule'
import SessionPanel from '../session/SessionPanel.vue'
import ScheduleOptions from './ScheduleOptions.vue'

const schedule = useScheduleStore()
const tab = ref<'scheduling' | 'session'>('scheduling')
</script>

<template>
  <div>
    <div class="side-section">
      <SegmentedControl v-model="tab" label="Settings of" :options="{ scheduling: 'Scheduling', session: 'Session' }" />
    </div>
    <SessionPanel v-if="tab === 'session'" />
    <ScheduleOptions
      v-else-if="schedule.state"
      :options="schedule.state.scheduling.options"
      :modes="schedule.state.modes"
    />
  </div>
</template>

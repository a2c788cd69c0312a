<script setup lang="ts">
import DataFacts from '../../components/DataFacts.vue'
import { useAppStore } from '../../stores/app'
import { useSessionStore } from '../../stores/session'
import SessionChooser from './SessionChooser.vue'
import SpanSettings from './SpanSettings.vue'
import StationList from './StationList.vue'
import TargetSettings from './TargetSettings.vue'

const app = useAppStore()
const session = useSessionStore()
</script>

<template>
  <div v-if="session.current && app.overview">
    <SessionChooser :current="session.current" :overview="app.overview" />
    <SpanSettings :settings="session.current.settings" />
    <TargetSettings :settings="session.current.settings" :targets="app.overview.targets" />
    <StationList :settings="session.current.settings" :overview="app.overview" />
    <details class="side-section small">
      <summary class="muted">Made with {{ session.current.madeWith.ephemeris.name }}</summary>
      <DataFacts :data="session.current.madeWith" />
    </details>
  </div>
</template>

<script setup lang="ts">
import { useAppStore } from '../stores/app'
import ModalDialog from './ModalDialog.vue'

const app = useAppStore()
</script>

<template>
  <ModalDialog :title="`Moonline ${app.overview?.version ?? ''}`">
    <p>
      Plans VLBI sessions to a transmitter on the Moon, and checks its Earth-Moon model against lunar laser ranging.
    </p>
    <dl v-if="app.overview" class="facts">
      <dt>Ephemeris</dt>
      <dd>{{ app.overview.inUse.ephemeris.name }}</dd>
      <dt>Earth orientation</dt>
      <dd>{{ app.overview.inUse.earthOrientation.name }}</dd>
      <dt>Stations</dt>
      <dd>{{ app.overview.inUse.catalog.name }}</dd>
    </dl>
    <p class="muted">
      Free software under the MIT licence. Data by NASA JPL, the IERS, the IVS and others: see resources/SOURCES.md.
    </p>
  </ModalDialog>
</template>

<script setup lang="ts">
import { useAppStore } from '../stores/app'
import DataFacts from './DataFacts.vue'
import ModalDialog from './ModalDialog.vue'

const app = useAppStore()
</script>

<template>
  <ModalDialog :title="`Moonline ${app.overview?.version ?? ''}`">
    <p>
      Plans VLBI sessions to a transmitter on the Moon, and checks its Earth-Moon model against lunar laser ranging.
    </p>
    <DataFacts v-if="app.overview" :data="app.overview.inUse" />
    <p class="muted">
      Free software under the MIT licence. Data by NASA JPL, the IERS, the IVS and others: SOURCES.md and
      THIRD-PARTY-NOTICES.txt, which come with the app, give the credits.
    </p>
  </ModalDialog>
</template>

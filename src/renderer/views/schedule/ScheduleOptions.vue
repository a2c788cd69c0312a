<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import { computed } from 'vue'
import type { ScheduleOptions } from '../../../core/scheduling/schedule'
import { bridge } from '../../bridge'
import NumberField from '../../components/NumberField.vue'
import SelectField from '../../components/SelectField.vue'
import TextField from '../../components/TextField.vue'
import { useAppStore } from '../../stores/app'
import { useScheduleStore } from '../../stores/schedule'
import { useSessionStore } from '../../stores/session'

const props = defineProps<{ options: ScheduleOptions; modes: string[] }>()
const app = useAppStore()
const session = useSessionStore()
const { setOptions: set } = useScheduleStore()
const choices = (names: string[]) => names.map((name) => ({ id: name, name }))
const stations = computed(() => choices(session.result?.settings.stations ?? []))

async function useVgos(): Promise<void> {
  await session.edit({ stations: app.overview?.networks.find(({ name }) => name === 'VGOS')?.stations ?? [] })
  const { ownMode } = props.options
  if (!ownMode)
    app.say("Now drop a VGOS session's VEX file on the window, for the broadband set-up.", 'info', {
      label: 'Open…',
      run: () => bridge.chooseFiles(),
    })
  await set({ fixedScanS: 30, ...(ownMode && { mode: ownMode.name }) })
}

function addDownTime(): Promise<void> {
  const typed = (afterMs: number): string =>
    new Date((session.plan?.startMs ?? 0) + afterMs).toISOString().slice(0, 16).replace('T', ' ')
  return set({
    downTimes: [
      ...props.options.downTimes,
      { station: stations.value.at(0)?.name ?? '', from: typed(0), to: typed(3_600_000) },
    ],
  })
}

function setDownTime(index: number, patch: Partial<ScheduleOptions['downTimes'][number]>): Promise<void> {
  return set({ downTimes: props.options.downTimes.with(index, { ...props.options.downTimes[index], ...patch }) })
}
</script>

<template>
  <section class="side-section">
    <label class="check"
      ><input type="checkbox" :checked="options.moon" @change="set({ moon: !options.moon })" /><b>Lunar scans</b></label
    >
    <template v-if="options.moon">
      <div class="row">
        <NumberField
          label="Every (s)"
          :step="60"
          :value="options.lunarSharePercent ? undefined : options.lunarIntervalS"
          @commit="set({ lunarIntervalS: $event, lunarSharePercent: undefined })"
        />
        <NumberField
          label="or share (%)"
          blank="–"
          :value="options.lunarSharePercent"
          @commit="set({ lunarSharePercent: $event })"
          @clear="set({ lunarSharePercent: undefined })"
        />
        <NumberField label="Length (s)" :value="options.lunarScanS" @commit="set({ lunarScanS: $event })" />
      </div>
      <div class="row">
        <TextField label="Band" :value="options.lunarBand" @commit="set({ lunarBand: $event })" />
        <NumberField
          label="Strength (Jy)"
          blank="ample"
          :value="options.lunarFluxJy"
          @commit="set({ lunarFluxJy: $event })"
          @clear="set({ lunarFluxJy: undefined })"
        />
      </div>
      <label class="check"
        ><input type="checkbox" :checked="options.calibrators" @change="set({ calibrators: !options.calibrators })" />A
        calibrator before and after</label
      >
      <label class="check"
        ><input
          type="checkbox"
          :checked="options.aim === 'precision'"
          @change="set({ aim: options.aim === 'precision' ? 'observations' : 'precision' })"
        />Optimise “Best” for the target</label
      >
    </template>
  </section>
  <section class="side-section">
    <div class="row mode">
      <SelectField
        label="Mode (or drop a VEX file)"
        :options="choices(modes)"
        :model-value="options.mode"
        @update:model-value="set({ mode: $event })"
      />
      <button title="The VGOS antennas, with fixed 30 s scans" @click="useVgos">VGOS</button>
    </div>
    <label class="check" title="A catalog station that the mode lacks gets its commonest set-up, as your own always do"
      ><input
        type="checkbox"
        :checked="options.borrowSetup"
        @change="set({ borrowSetup: !options.borrowSetup })"
      />Borrow missing set-ups</label
    >
    <div class="row">
      <NumberField label="SNR in X" :value="options.snrX" @commit="set({ snrX: $event })" />
      <NumberField label="SNR in S" :value="options.snrS" @commit="set({ snrS: $event })" />
      <NumberField
        label="Scan (s)"
        blank="by SNR"
        :value="options.fixedScanS"
        @commit="set({ fixedScanS: $event })"
        @clear="set({ fixedScanS: undefined })"
      />
    </div>
    <div class="row">
      <NumberField
        label="Least stations"
        title="In a quasar scan. A lunar scan needs two."
        :value="options.leastStations"
        @commit="set({ leastStations: $event })"
      />
      <NumberField label="Seed" :value="options.seed" @commit="set({ seed: $event })" />
    </div>
  </section>
  <section class="side-section">
    <div class="row">
      <h2 class="grow">Down times</h2>
      <button class="quiet" aria-label="Add a down time" @click="addDownTime"><Plus /></button>
    </div>
    <div v-for="({ station, from, to }, index) in options.downTimes" :key="index" class="stack small">
      <div class="row mode">
        <SelectField
          label="Station"
          :options="stations"
          :model-value="station"
          @update:model-value="setDownTime(index, { station: $event })"
        />
        <button
          class="quiet"
          aria-label="Remove the down time"
          @click="set({ downTimes: options.downTimes.toSpliced(index, 1) })"
        >
          <X />
        </button>
      </div>
      <div class="row">
        <TextField label="From (UTC)" :value="from" @commit="setDownTime(index, { from: $event })" />
        <TextField label="To (UTC)" :value="to" @commit="setDownTime(index, { to: $event })" />
      </div>
    </div>
  </section>
</template>

<style scoped>
.mode {
  align-items: end;
}
</style>

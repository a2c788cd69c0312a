import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import type { SimulationSettings } from '../../core/simulation/settings'
import type { Output } from '../../main/api'
import { call } from '../bridge'

/** The noise and the solver's choices, and the sessions that stand beside the open one. */
export const usePrecisionStore = defineStore('precision', () => {
  const simulation = ref<SimulationSettings>()
  const presets = shallowRef<Output<'precision.defaults'>['presets']>()
  const compared = ref<number[]>([])
  void call('precision.defaults', {}).then((defaults) => {
    simulation.value = defaults.simulation
    presets.value = defaults.presets
  })
  return { simulation, presets, compared }
})

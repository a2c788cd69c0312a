import { ChartGantt } from '@lucide/vue'
import type { Component } from 'vue'
import type { ViewName } from '../../main/api'
import PlanView from './plan/PlanView.vue'
import SessionPanel from './session/SessionPanel.vue'

/** The views in the order of the rail, each with its side panel. */
export const VIEWS: Record<ViewName, { label: string; icon: Component; view: Component; panel: Component }> = {
  plan: { label: 'Plan', icon: ChartGantt, view: PlanView, panel: SessionPanel },
}

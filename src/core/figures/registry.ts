import type { ChartedPlan } from '../visibility/sky-tracks'
import type { FigureKind } from './figure'
import { networkFigure } from './maps'
import { elevationFigure, simultaneousFigure, windowsFigure } from './plan-timeline'
import { skyFigure } from './sky'

/** The results that figures are drawn from. */
export interface FigureSources {
  plan: ChartedPlan
}
export type FigureSource = keyof FigureSources

/** Every figure of the app, under the name that `moonline plot` knows it by. */
export const FIGURES: { [S in FigureSource]: Record<string, FigureKind<FigureSources[S]>> } = {
  plan: {
    windows: { about: "Gantt chart of each station's windows", draw: windowsFigure },
    elevation: { about: 'Elevation of the target at each station', draw: elevationFigure },
    simultaneous: { about: 'Number of stations that see the target at once', draw: simultaneousFigure },
    network: { about: 'Map of the stations', draw: networkFigure },
    sky: { about: 'Sky plot of one station (--station), with its mask and the track', draw: skyFigure },
  },
}

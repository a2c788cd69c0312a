import type { ChartedPlan } from '../visibility/sky-tracks'
import type { FigureKind } from './figure'
import { networkFigure } from './maps'
import { elevationFigure, simultaneousFigure, windowsFigure } from './plan-timeline'
import { skyFigure } from './sky'
import type { Nights } from '../ranging/nights'
import type { Residuals } from '../ranging/selection'
import type { Solution } from '../ranging/solution'
import { correlationsFigure } from './correlations'
import { nightsFigure } from './nights'
import { POINT_FIGURES } from './ranging-points'
import { STATISTICS_FIGURES } from './ranging-statistics'

/** The results that figures are drawn from. */
export interface FigureSources {
  plan: ChartedPlan
  ranging: Residuals
  solution: Solution
  nights: Nights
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
  ranging: { ...POINT_FIGURES, ...STATISTICS_FIGURES },
  solution: {
    correlations: { about: "Correlations of a solution's parameters (--solution)", draw: correlationsFigure },
  },
  nights: {
    nights: {
      about: "Each reflector's windows at a laser station (--station), with phase and daylight",
      draw: nightsFigure,
    },
  },
}

import type { FigureSource, FigureSources } from '../../core/figures/registry'
import { pickStations } from '../../core/visibility/catalog'
import { runJob } from '../workers/jobs'
import { jobContext, sessionOf } from './context'
import type { SessionFlags } from './flags'
import { warn } from './output'
import { ownSitesOf, type RangingFlags, residualsOf, solutionOf } from './ranging-input'

export type SourceFlags = SessionFlags & RangingFlags

/** How `plot` computes the result behind each kind of figure. `station` is the one to show or pick out. */
export const SOURCES: {
  [S in FigureSource]: (files: string[], flags: SourceFlags) => Promise<{ result: FigureSources[S]; station?: string }>
} = {
  async plan(_, flags) {
    const context = await sessionOf(flags)
    const { settings, library } = context
    const station = flags.station && pickStations(library.catalog(), settings.ownStations, [flags.station])[0].name
    const { plan } = await runJob(
      'plan',
      { ...settings, stations: [...settings.stations, ...(station ? [station] : [])] },
      context,
    )
    warn(...plan.warnings)
    return { result: plan, station }
  },
  ranging: residualsOf,
  solution: async (_, flags) => ({ result: await solutionOf(flags) }),
  async nights(_, flags) {
    const { station = 'grasse', start = new Date().toISOString().slice(0, 10), hours = 14 * 24, cutoff = 20 } = flags
    return {
      result: await runJob(
        'nights',
        { station, start, hours, cutoffDeg: cutoff, ownSites: ownSitesOf(flags) },
        jobContext({}),
      ),
    }
  },
}

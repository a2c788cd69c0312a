import { predictionsTable } from '../../core/figures/ranging-tables'
import { writeWhole } from '../files'
import { runJob } from '../workers/jobs'
import { jobContext } from './context'
import { type OutputFlags, print, saveCsv, warn } from './output'
import { modelSolutionOf, ownSitesOf, type RangingFlags } from './ranging-input'

interface PredictFlags extends RangingFlags, OutputFlags {
  station: string
  reflector: string
  start?: string
  hours: number
  step: number
  wavelength?: number
  out?: string
  cpf?: string
}

export async function run(flags: PredictFlags): Promise<void> {
  const { station, reflector, hours, start = new Date().toISOString().slice(0, 13) } = flags
  const context = jobContext({})
  const solution = await modelSolutionOf(flags)
  const input = {
    station,
    reflector,
    start,
    hours,
    stepS: flags.step,
    wavelengthNm: flags.wavelength,
    solution,
    ownSites: ownSitesOf(flags),
  }
  const { rows, warnings } = await runJob('predict', input, context)
  if (flags.cpf) writeWhole(flags.cpf, Buffer.from(await runJob('cpf', input, context)))
  await saveCsv(flags.out, predictionsTable(rows))
  warn(...warnings)
  print(flags, { rows, warnings }, () => [predictionsTable(rows)])
}

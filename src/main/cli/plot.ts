import { extname } from 'node:path'
import { InputError } from '../../core/errors'
import { FIGURES, type FigureSource } from '../../core/figures/registry'
import { tableOf } from '../../core/formats/table'
import { suggestion } from '../../core/names'
import { pickStations } from '../../core/visibility/catalog'
import { writeWhole } from '../files'
import { runJob } from '../workers/jobs'
import { sessionOf } from './context'
import type { SessionFlags } from './flags'
import { type OutputFlags, print, warn } from './output'

interface PlotFlags extends SessionFlags, OutputFlags {
  list?: boolean
  out?: string
  station?: string
  width?: number
  height?: number
  title: boolean
}

const FORMATS = ['svg', 'png', 'pdf', 'csv'] as const
const figures = Object.entries(FIGURES).flatMap(([source, kinds]) =>
  Object.entries(kinds).map(([name, { about }]) => ({ name, source: source as FigureSource, about })),
)

export async function run(name: string | undefined, flags: PlotFlags): Promise<void> {
  if (flags.list) {
    return print(flags, { figures }, () => [
      tableOf(figures, [
        ['Figure', (f) => f.name],
        ['Shows', (f) => f.about],
      ]),
    ])
  }
  const figure = figures.find((candidate) => candidate.name === name?.toLowerCase())
  if (!figure) {
    const problem = name
      ? `There is no figure "${name}".${suggestion(
          name,
          figures.map((f) => f.name),
        )}`
      : 'Name a figure.'
    throw new InputError(`${problem} "moonline plot --list" names them all.`)
  }
  const { out = '', width, height, title } = flags
  const format = FORMATS.find((extension) => `.${extension}` === extname(out).toLowerCase())
  if (!format) throw new InputError('Give --out a file that ends in .svg, .png, .pdf or .csv.')

  const context = await sessionOf(flags)
  const { settings, library } = context
  const station = flags.station && pickStations(library.catalog(), settings.ownStations, [flags.station])[0].name
  const stations = station ? [...settings.stations, station] : settings.stations
  const { plan: result } = await runJob('plan', { ...settings, stations }, context)
  warn(...result.warnings)
  const options = { figure: figure.name, format, station, width, height, title }
  await writeWhole(out, await runJob('figureFile', { source: figure.source, result, options }, context))
  print(flags, { file: out }, () => [`Wrote ${out}`])
}

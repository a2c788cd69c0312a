import type { CustomSeriesOption } from 'echarts'
import { tooltip } from './parts'

/** Coloured cells, each centred on its x and y. */
export function cellSeries<T extends { x: number; y: number }>(
  cells: readonly T[],
  colourOf: (cell: T) => string,
  tipOf: (cell: T) => string,
  { size = 1, axisIndex = 0 } = {},
): CustomSeriesOption {
  return {
    type: 'custom',
    progressive: 0,
    xAxisIndex: axisIndex,
    yAxisIndex: axisIndex,
    data: cells.map(({ x, y }) => [x, y]),
    tooltip: tooltip(({ dataIndex }) => tipOf(cells[dataIndex])),
    renderItem: ({ dataIndex }, api) => {
      const cell = cells[dataIndex]
      const [[x0, y0], [x1, y1]] = [-size / 2, size / 2].map((half) => api.coord([cell.x + half, cell.y + half]))
      // Cells overlap a little, or the background would show between them.
      const shape = {
        x: Math.min(x0, x1),
        y: Math.min(y0, y1),
        width: Math.abs(x1 - x0) + 0.4,
        height: Math.abs(y1 - y0) + 0.4,
      }
      return { type: 'rect', shape, style: { fill: colourOf(cell) } }
    },
  }
}

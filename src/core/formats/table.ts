export type Cell = string | number | boolean | undefined

export interface Column {
  /** With its unit, as in "Elevation (°)". */
  title: string
  /** Decimals to show. A column that has them holds numbers. */
  digits?: number
}

/** Rows for the window, the terminal and CSV alike. They are made on demand, so a long table costs nothing to hold. */
export interface DataTable {
  columns: Column[]
  length: number
  row(index: number): Cell[]
}

/** A column as its title, its value in an item, and its decimals. */
export type ColumnOf<T> = readonly [title: string, value: (item: T, index: number) => Cell, digits?: number]

export function tableOf<T>(items: ArrayLike<T>, columns: readonly ColumnOf<T>[]): DataTable {
  return {
    columns: columns.map(([title, , digits]) => ({ title, digits })),
    length: items.length,
    row: (index) => columns.map(([, value]) => value(items[index], index)),
  }
}

export function cellText(cell: Cell, { digits }: Column): string {
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no'
  if (typeof cell !== 'number') return cell ?? ''
  if (!Number.isFinite(cell)) return ''
  return digits === undefined ? String(cell) : cell.toFixed(digits).replace(/^-(?=[0.]+$)/, '')
}

export function textRows(table: DataTable): string[][] {
  return Array.from({ length: table.length }, (_, index) =>
    table.row(index).map((cell, i) => cellText(cell, table.columns[i])),
  )
}

/** Control characters would break a line of a file, or steer a terminal. */
export function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ')
}

/** Aligned columns for a terminal. */
export function plainTable(table: DataTable): string {
  const rows = [table.columns.map(({ title }) => title), ...textRows(table)].map((row) => row.map(oneLine))
  const widths = table.columns.map((_, i) => rows.reduce((width, row) => Math.max(width, row[i].length), 0))
  const align = (text: string, i: number): string =>
    table.columns[i].digits === undefined ? text.padEnd(widths[i]) : text.padStart(widths[i])
  return rows.map((row) => row.map(align).join('  ').trimEnd()).join('\n')
}

import Papa from 'papaparse'
import { type DataTable, textRows } from './table'

/** What a spreadsheet would run as a formula. A negative number is not one. */
const FORMULA = /^(?!-\d+(\.\d+)?(e[-+]?\d+)?$)[-=+@\t\r]/

/** Headings stay in ASCII, which every spreadsheet reads alike. */
function asciiTitle(title: string): string {
  return title.replace('°C', 'degC').replace('°', 'deg').replace('″', 'arcsec').replace('µ', 'u').replaceAll('−', '-')
}

export function writeCsv(table: DataTable): string {
  const rows = [table.columns.map(({ title }) => asciiTitle(title)), ...textRows(table)]
  return `${Papa.unparse(rows, { escapeFormulae: FORMULA })}\r\n`
}

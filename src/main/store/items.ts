import { createHash } from 'node:crypto'
import { InputError } from '../../core/errors'
import type { CatalogFile } from '../../core/formats/recognise'
import { type Database, transact } from './database'

export type ItemKind =
  'orbits' | 'librations' | 'frame' | 'constants' | 'leapSeconds' | 'eop' | 'coordinates' | 'loading' | CatalogFile
/** The checksum of the imported item in use, for each kind. For the others, what is bundled is used. */
export type Selection = Partial<Record<ItemKind, string>>

export interface ItemFacts {
  kind: ItemKind
  /** Such as DE421. */
  name: string
  /** The file or address that it came from. */
  source: string
  fromMjd?: number
  toMjd?: number
}
export type NewItem = ItemFacts & { content: Uint8Array }

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex')
}

/** Imported data, by the hash of its content. A removed item is only hidden, as sessions may have been made with it. */
export class ItemStore {
  constructor(private readonly database: Database) {}

  list(): (ItemFacts & { checksum: string; inUse: boolean })[] {
    const query = 'SELECT checksum, facts, in_use FROM library_items WHERE deleted_at IS NULL ORDER BY rowid'
    const rows = this.database.prepare<[], { checksum: string; facts: string; in_use: number }>(query).all()
    return rows.map(({ checksum, facts, in_use }) => ({
      ...(JSON.parse(facts) as ItemFacts),
      checksum,
      inUse: in_use === 1,
    }))
  }

  selection(): Selection {
    return Object.fromEntries(
      this.list()
        .filter(({ inUse }) => inUse)
        .map(({ kind, checksum }) => [kind, checksum]),
    )
  }

  private cell<T>(column: 'facts' | 'content', checksum: string): T {
    const value = this.database
      .prepare<[string], T>(`SELECT ${column} FROM library_items WHERE checksum = ?`)
      .pluck()
      .get(checksum)
    if (value === undefined)
      throw new InputError(`The data with checksum ${checksum.slice(0, 12)} is not in this library. Import its file.`)
    return value
  }

  facts(checksum: string): ItemFacts {
    return JSON.parse(this.cell<string>('facts', checksum)) as ItemFacts
  }

  content(checksum: string): Uint8Array {
    return this.cell<Uint8Array>('content', checksum)
  }

  /** Stores an item, unless it is there already, and puts it in use. */
  add({ content, ...facts }: NewItem): void {
    const checksum = sha256(content)
    transact(this.database, () => {
      this.database
        .prepare('INSERT OR IGNORE INTO library_items (checksum, kind, facts, content) VALUES (?, ?, ?, ?)')
        .run(checksum, facts.kind, JSON.stringify(facts), content)
      this.select({ ...this.selection(), [facts.kind]: checksum })
    })
  }

  select(selection: Selection): void {
    transact(this.database, () => {
      this.database.exec('UPDATE library_items SET in_use = 0 WHERE in_use')
      for (const [kind, checksum] of Object.entries(selection)) {
        if (this.facts(checksum).kind !== kind)
          throw new InputError(`The data with checksum ${checksum.slice(0, 12)} is not of the kind "${kind}".`)
        this.database.prepare('UPDATE library_items SET in_use = 1, deleted_at = NULL WHERE checksum = ?').run(checksum)
      }
    })
  }

  remove(checksum: string): void {
    transact(this.database, () =>
      this.database
        .prepare('UPDATE library_items SET in_use = 0, deleted_at = ? WHERE checksum = ?')
        .run(new Date().toISOString(), checksum),
    )
  }
}

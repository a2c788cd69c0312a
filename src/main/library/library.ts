import { createHash } from 'node:crypto'
import { join } from 'node:path'
import { eopTable } from '../../core/earth/eop'
import { describeLine, InputError } from '../../core/errors'
import type { Provenance } from '../../core/formats/session-file'
import { linkStations, readStationTables, STATION_FILES, tablesOf } from '../../core/formats/sked/station-catalog'
import type { SourceFile } from '../../core/formats/text'
import { DE440_FRAME } from '../../core/moon/sites'
import type { Model } from '../../core/signal/model'
import { withEarlyUtc } from '../../core/time/utc'
import type { Catalog } from '../../core/visibility/catalog'
import { listFolder, readSource } from '../files'
import { bundled, manifest, once } from './bundled'
import { existsSync } from 'node:fs'
import { type OwnSite, type RangingSites, rangingSites } from '../../core/ranging/sites'
import { type Database, databasePath, openDatabase } from '../store/database'
import { RangingStore } from '../store/ranging'
import { MODE_FILES, type ModeTables, readGroups } from '../../core/formats/sked/mode-catalog'
import { catalogRecords, readRecords } from '../../core/formats/sked/records'
import { fluxRecordsOf, readFluxRecord, readSourceRecord, withFluxes } from '../../core/formats/sked/source-records'
import type { Source } from '../../core/scheduling/source'

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex')
}

export interface LibraryPlace {
  home: string
  /** Sked catalogs that come before the library's. */
  catalogsDir?: string
}

/** The data that computations use. Each part is read when it is first needed. */
export class Library {
  constructor(
    private readonly place: LibraryPlace,
    private readonly notify: (notice: string) => void = console.error,
  ) {}

  private opened?: Database

  /** Makes the database if there is none. */
  database(): Database {
    return (this.opened ??= openDatabase(this.place.home, this.notify))
  }

  /** For reading, which must not make one. */
  private existingDatabase(): Database | undefined {
    return this.opened ?? (existsSync(databasePath(this.place.home)) ? this.database() : undefined)
  }

  ranging(): RangingStore | undefined {
    const database = this.existingDatabase()
    return database && new RangingStore(database)
  }

  rangingSites(more: readonly OwnSite[] = []): RangingSites {
    return rangingSites(DE440_FRAME, [...more, ...(this.ranging()?.ownSites() ?? [])])
  }

  readonly model = once((): Model => {
    const leaps = withEarlyUtc(manifest().leapSeconds)
    return {
      leaps,
      ephemeris: { name: manifest().orbits.name, orbits: bundled.orbits(), librations: bundled.librations() },
      lunarFrame: DE440_FRAME,
      pole: bundled.pole(),
      eop: eopTable(bundled.eop(), leaps),
    }
  })

  private catalogFile(name: string): SourceFile | undefined {
    if (!this.place.catalogsDir) return undefined
    // Of source.cat and source.cat.geodetic.good, the second is the one to schedule from.
    const found = listFolder(this.place.catalogsDir).findLast(
      (entry) =>
        entry.toLowerCase() === name || (name === 'source.cat' && /^source\.cat\.geodetic\.good$/i.test(entry)),
    )
    return found ? readSource(join(this.place.catalogsDir, found)) : undefined
  }

  readonly catalog = once((): Catalog => {
    const { name, stations } = bundled.stations()
    const { catalogsDir } = this.place
    if (catalogsDir && !listFolder(catalogsDir).some((entry) => /\.cat\b/i.test(entry))) {
      throw new InputError(`${catalogsDir} holds no sked catalog. Name the folder with ${STATION_FILES.join(', ')}.`)
    }
    const linked = linkStations(readStationTables((file) => this.catalogFile(file), tablesOf(stations)))
    return { ...linked, name: catalogsDir ?? name, checksum: sha256(JSON.stringify(linked.stations)) }
  })

  readonly modeTables = once((): ModeTables => {
    const tables = MODE_FILES.map((name) => {
      const file = this.catalogFile(name)
      return [name, file ? readGroups(file) : bundled.modeTables()[name]] as const
    })
    return Object.fromEntries(tables) as ModeTables
  })

  readonly quasars = once((): Source[] => {
    const rows = <T>(name: string, read: (fields: string[]) => T | undefined): T[] | undefined => {
      const file = this.catalogFile(name)
      const records = file && readRecords(file.name, catalogRecords(file), read)
      records?.bad.slice(0, 20).forEach((line) => this.notify(describeLine(line)))
      return records?.rows
    }
    const [sources, fluxes] = [rows('source.cat', readSourceRecord), rows('flux.cat', readFluxRecord)]
    return sources || fluxes
      ? withFluxes(sources ?? bundled.quasars(), fluxes ?? fluxRecordsOf(bundled.quasars()))
      : bundled.quasars()
  })

  provenance(): Provenance {
    const { orbits, librations, earthOrientation } = manifest()
    const { name, checksum } = this.catalog()
    return {
      catalog: { name, checksum },
      ephemeris: { name: orbits.name, checksum: sha256(orbits.sha256 + librations.sha256) },
      earthOrientation: { name: earthOrientation.name, checksum: earthOrientation.sha256 },
    }
  }
}

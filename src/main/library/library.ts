import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { describeLine, InputError } from '../../core/errors'
import type { CatalogFile } from '../../core/formats/recognise'
import type { Provenance } from '../../core/formats/session-file'
import { MODE_FILES, type ModeTables, readGroups } from '../../core/formats/sked/mode-catalog'
import { catalogRecords, readRecords } from '../../core/formats/sked/records'
import { fluxRecordsOf, readFluxRecord, readSourceRecord, withFluxes } from '../../core/formats/sked/source-records'
import { linkStations, readStationTables, STATION_FILES, tablesOf } from '../../core/formats/sked/station-catalog'
import type { SourceFile } from '../../core/formats/text'
import { type OwnSite, type RangingSites, rangingSites } from '../../core/ranging/sites'
import type { Source } from '../../core/scheduling/source'
import type { Catalog } from '../../core/visibility/catalog'
import { listFolder, readSource } from '../files'
import { type Database, databasePath, openDatabase } from '../store/database'
import { ItemStore, type Selection, sha256 } from '../store/items'
import { RangingStore } from '../store/ranging'
import { ephemerisOf, laserStationsOf, type Lookup, modelOf, withCoordinates } from './assemble'
import { bundled, manifest } from './bundled'

export interface LibraryPlace {
  home: string
  /** Sked catalogs that come before the library's. */
  catalogsDir?: string
  /** What to use, in place of what the database says. */
  selection?: Selection
}

/** The data that computations use. Each part is read when it is first needed. */
export class Library {
  selection: Selection = {}
  /** Changes with the selection. */
  key = ''
  private made = new Map<string, unknown>()

  constructor(
    private readonly place: LibraryPlace,
    private readonly notify: (notice: string) => void = console.error,
    private opened?: Database,
  ) {
    this.current()
  }

  /** Catches up with what is in use now, which another process may have changed. */
  current(): this {
    this.selection = this.place.selection ?? this.items()?.selection() ?? {}
    const key = JSON.stringify(this.selection)
    if (key !== this.key) [this.key, this.made] = [key, new Map<string, unknown>()]
    return this
  }

  with(selection: Selection): Library {
    return new Library({ ...this.place, selection }, this.notify, this.opened)
  }

  /** Makes the database if there is none. A thorough opening reads all of it, to find damage. */
  database(thorough = false): Database {
    if (thorough) this.opened?.close()
    if (thorough || !this.opened) this.opened = openDatabase(this.place.home, this.notify, { thorough })
    return this.opened
  }

  /** For reading, which must not make one. */
  private existingDatabase(): Database | undefined {
    return this.opened ?? (existsSync(databasePath(this.place.home)) ? this.database() : undefined)
  }

  items(): ItemStore | undefined {
    const database = this.existingDatabase()
    return database && new ItemStore(database)
  }

  ranging(): RangingStore | undefined {
    const database = this.existingDatabase()
    return database && new RangingStore(database)
  }

  private kept<T>(name: string, make: () => T): T {
    if (!this.made.has(name)) this.made.set(name, make())
    return this.made.get(name) as T
  }

  private readonly lookup: Lookup = (kind) => {
    const checksum = this.selection[kind]
    if (!checksum) return undefined
    const store = new ItemStore(this.database())
    return { ...store.facts(checksum), checksum, content: () => store.content(checksum) }
  }

  readonly model = () => this.kept('model', () => modelOf(this.lookup))
  readonly ephemeris = () => this.kept('ephemeris', () => ephemerisOf(this.lookup))
  private readonly lasers = () => this.kept('lasers', () => laserStationsOf(this.lookup))

  /** What does not belong together. */
  warnings(): string[] {
    return [...this.ephemeris().warnings, ...this.lasers().warnings]
  }

  rangingSites(more: readonly OwnSite[] = []): RangingSites {
    return rangingSites(
      this.ephemeris().lunarFrame,
      [...more, ...(this.ranging()?.ownSites() ?? [])],
      this.lasers().stations,
    )
  }

  private catalogFile(name: string): SourceFile | undefined {
    const { catalogsDir } = this.place
    // Of source.cat and source.cat.geodetic.good, the second is the one to schedule from.
    const found =
      catalogsDir &&
      listFolder(catalogsDir).findLast((entry) => entry.toLowerCase().replace('.geodetic.good', '') === name)
    const item = this.lookup(name as CatalogFile)
    return catalogsDir && found
      ? readSource(join(catalogsDir, found))
      : item && { name: item.source, bytes: item.content() }
  }

  readonly catalog = () =>
    this.kept('catalog', (): Catalog => {
      const { catalogsDir } = this.place
      if (catalogsDir && !listFolder(catalogsDir).some((entry) => /\.cat\b/i.test(entry))) {
        throw new InputError(`${catalogsDir} holds no sked catalog. Name the folder with ${STATION_FILES.join(', ')}.`)
      }
      const linked = linkStations(
        readStationTables((file) => this.catalogFile(file), tablesOf(bundled.stations().stations)),
      )
      const stations = withCoordinates(linked.stations, this.lookup)
      const checksum = sha256(JSON.stringify(stations))
      const isImported = [...STATION_FILES, 'coordinates' as const].some((kind) => this.selection[kind])
      return {
        ...linked,
        stations,
        checksum,
        name: catalogsDir ?? (isImported ? `imported catalogs ${checksum.slice(0, 6)}` : bundled.stations().name),
      }
    })

  readonly modeTables = () =>
    this.kept('modes', () => {
      const tables = MODE_FILES.map((name) => {
        const file = this.catalogFile(name)
        return [name, file ? readGroups(file) : bundled.modeTables()[name]] as const
      })
      return Object.fromEntries(tables) as ModeTables
    })

  readonly quasars = () =>
    this.kept('quasars', (): Source[] => {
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
    const { selection } = this
    const { orbits, librations, earthOrientation } = manifest()
    const { name, checksum } = this.catalog()
    return {
      catalog: { name, checksum },
      ephemeris: {
        name: this.ephemeris().name,
        checksum: sha256((selection.orbits ?? orbits.sha256) + (selection.librations ?? librations.sha256)),
      },
      earthOrientation: {
        name: this.lookup('eop')?.name ?? earthOrientation.name,
        checksum: selection.eop ?? earthOrientation.sha256,
      },
      items: selection,
    }
  }

  /** How the data in use, or another selection, differs from what a session was made with. */
  changesSince(madeWith: Provenance, selection = this.selection): string[] {
    const now = (selection === this.selection ? this : this.with(selection)).provenance()
    const parts = (['ephemeris', 'earthOrientation', 'catalog'] as const).filter(
      (part) => madeWith[part].checksum !== now[part].checksum,
    )
    return parts.map((part) => `was made with ${madeWith[part].name}, and now ${now[part].name} is in use`)
  }
}

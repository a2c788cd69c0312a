import { once } from '../library/bundled'
import { Library } from '../library/library'
import type { Input, Method, Output } from '../api'
import { type Database, openDatabase } from '../store/database'
import { SessionStore } from '../store/sessions'
import { type Call, Pool } from '../workers/pool'

/** What the services work on: one user's database, the library and the workers. */
export class Workspace {
  readonly notices: string[] = []
  readonly library: Library
  readonly pool: Pool
  readonly database: Database
  readonly sessions = once(() => new SessionStore(this.database))

  constructor(home: string, catalogsDir?: string) {
    this.database = openDatabase(home, (notice) => this.notices.push(notice))
    this.library = new Library(catalogsDir)
    this.pool = new Pool(catalogsDir)
  }

  async close(): Promise<void> {
    this.database.close()
    await this.pool.close()
  }
}

/** The handlers of the calls whose names start with one of some prefixes. */
export type Service<Area extends string> = {
  [M in Extract<Method, `${Area}.${string}`>]: (input: Input<M>, call: Call) => Output<M> | Promise<Output<M>>
}

import { describeLine, InputError } from '../../core/errors'
import type { SessionDocument } from '../../core/formats/session-file'
import { DEFAULT_SETTINGS, type SessionSettings } from '../../core/visibility/session'
import { readSource } from '../files'
import { Library } from '../library/library'
import type { JobContext } from '../workers/jobs'
import type { SessionFlags } from './flags'
import { showProgress, warn } from './output'
import { homeDir } from '../paths'

/** A command has no window to keep responsive, so its jobs run in its own thread. */
export function jobContext({ catalogs }: { catalogs?: string }): JobContext {
  const library = new Library({ home: homeDir(), catalogsDir: catalogs }, warn)
  if (catalogs) warn(...library.catalog().skipped.map(describeLine))
  return { library, progress: showProgress }
}

async function readSession(path: string, library: Library): Promise<SessionDocument> {
  const document = (await import('../../core/formats/session-file')).readSessionFile(readSource(path))
  for (const [part, now] of Object.entries(library.provenance())) {
    const then = document.madeWith[part as keyof SessionDocument['madeWith']]
    if (then.checksum !== now.checksum) warn(`${path} was made with ${then.name}, and now ${now.name} is in use.`)
  }
  return document
}

/** The session that the flags describe. */
export async function sessionOf(
  flags: SessionFlags,
): Promise<JobContext & { name: string; settings: SessionSettings }> {
  const context = jobContext(flags)
  const { name, settings } = flags.session
    ? await readSession(flags.session, context.library)
    : { name: 'Moonline', settings: DEFAULT_SETTINGS }
  if (flags.stations?.length === 0) throw new InputError('--stations is empty. Name some, as in --stations KOKEE,Wn.')
  return {
    ...context,
    name,
    settings: {
      ...settings,
      start: flags.start ?? settings.start,
      hours: flags.hours ?? settings.hours,
      stations: flags.stations ?? settings.stations,
      target: flags.target ?? settings.target,
      cutoffDeg: flags.cutoff ?? settings.cutoffDeg,
      masks: flags.masks ?? settings.masks,
      limits: flags.limits ?? settings.limits,
    },
  }
}

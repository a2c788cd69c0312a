import { resolveSession, type SessionSettings, tidySettings } from '../../core/visibility/session'
import { chartSession } from '../../core/visibility/sky-tracks'
import type { Output } from '../api'
import type { JobContext } from './jobs'

export function plan(settings: SessionSettings, { library }: JobContext): Output<'plan.compute'> {
  const model = library.model()
  const session = resolveSession(model, library.catalog(), settings)
  return { settings: tidySettings(model, settings, session), plan: chartSession(model, session) }
}

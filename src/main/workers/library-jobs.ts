import { describeLibrary } from '../library/holdings'
import type { JobContext } from './jobs'

export function holdings(_: null, { library }: JobContext) {
  return describeLibrary(library)
}

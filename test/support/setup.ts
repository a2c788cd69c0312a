import fc from 'fast-check'
import { scratchFolder } from './scratch'

// Seeded, so that a failure repeats. MOONLINE_SEED tries other cases.
fc.configureGlobal({ seed: Number(process.env.MOONLINE_SEED ?? 440) })
// No test may touch the user's own data.
process.env.MOONLINE_HOME = scratchFolder()

import { eopAt, type EopTable } from '../earth/eop'
import { type EarthAttitude, earthAttitude, poleAt, type PoleTable } from '../earth/orientation'
import { barycentricPositionM, barycentricState, BODY, type Ephemeris, type State } from '../ephemeris/ephemeris'
import { rotateBack } from '../math/rotation'
import { add, type Vector } from '../math/vector'
import { celestialToPa } from '../moon/orientation'
import type { LunarFrame } from '../moon/sites'
import { type Instant, type Tdb, toTdb } from '../time/instant'
import type { LeapSeconds } from '../time/utc'

/** All the data that places the Earth and the Moon. */
export interface Model {
  readonly leaps: LeapSeconds
  readonly ephemeris: Ephemeris
  readonly lunarFrame: LunarFrame
  readonly pole: PoleTable
  readonly eop: EopTable
}

/** The Earth at one instant. Its state is barycentric. */
export interface EarthEpoch {
  readonly tdb: Tdb
  readonly state: State
  readonly attitude: EarthAttitude
}

/** With daily Earth orientation, which is enough for pointing. */
export function earthAt(model: Model, instant: Instant): EarthEpoch {
  const pole = poleAt(model.pole, instant)
  const tdb = toTdb(instant, pole.tdbMinusTtS)
  return {
    tdb,
    state: barycentricState(model.ephemeris, BODY.earth, tdb),
    attitude: earthAttitude(instant, pole, eopAt(model.eop, instant)),
  }
}

/** Barycentric position of a point that is fixed to a rigid Moon. */
export function lunarPointM({ ephemeris }: Model, fixedM: Vector<'PA'>, at: Tdb): Vector<'ICRF'> {
  return add(barycentricPositionM(ephemeris, BODY.moon, at), rotateBack(celestialToPa(ephemeris, at), fixedM))
}

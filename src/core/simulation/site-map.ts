import { inverse, Matrix } from 'ml-matrix'
import { InputError } from '../errors'
import { toLocal } from '../math/rotation'
import { fromSpherical } from '../math/vector'
import type { SimulationSettings } from './settings'
import type { Simulation } from './simulate'

export interface SiteMap {
  name: string
  stepDeg: number
  sites: { latitudeDeg: number; longitudeDeg: number; horizontalM: number }[]
}

const STEP_DEG = 5
/** Further from the middle of the disc, libration takes the Earth below the horizon at times. */
const LEAST_COSINE = 0.14

/**
 * The horizontal precision that the same schedule would give all over the near side. The Moon spans half a degree, so
 * what the delays say of a point in space is the same for every site. Only the plane in which it may move differs.
 * `free` is a simulation with the height free.
 */
export function siteMap(free: Simulation, { height, heightSigmaM }: SimulationSettings): SiteMap {
  if (!free.target) throw new InputError('The schedule has no lunar scan. Switch them on in the Schedule view.')
  const axes = (latitudeDeg: number, longitudeDeg: number): Matrix =>
    Matrix.from1DArray(3, 3, [...toLocal(latitudeDeg, longitudeDeg)])
  const information = inverse(new Matrix(free.targetCovariance.formal))
  const noise = information.mmul(new Matrix(free.targetCovariance.actual)).mmul(information)
  const fromTarget = axes(free.target.latitudeDeg, free.target.longitudeDeg).transpose()
  const prior = Matrix.diag([0, 0, height === 'constrained' ? heightSigmaM ** -2 : 0])
  const kept = height === 'fixed' ? [0, 1] : [0, 1, 2]
  const sites: SiteMap['sites'] = []
  for (let latitudeDeg = -80; latitudeDeg <= 80; latitudeDeg += STEP_DEG) {
    for (let longitudeDeg = -80; longitudeDeg <= 80; longitudeDeg += STEP_DEG) {
      if (fromSpherical(latitudeDeg, longitudeDeg)[0] < LEAST_COSINE) continue
      const turn = axes(latitudeDeg, longitudeDeg).mmul(fromTarget)
      const [normal, scatter] = [information, noise].map((matrix) =>
        turn.mmul(matrix).mmul(turn.transpose()).add(prior).selection(kept, kept),
      )
      const covariance = inverse(normal).mmul(scatter).mmul(inverse(normal))
      sites.push({ latitudeDeg, longitudeDeg, horizontalM: Math.sqrt(covariance.get(0, 0) + covariance.get(1, 1)) })
    }
  }
  return { name: free.name, stepDeg: STEP_DEG, sites }
}

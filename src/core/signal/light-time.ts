import { C } from '../math/constants'

const TOLERANCE_S = 1e-12
const MAX_STEPS = 10

/**
 * Solves c·τ = pathM(τ), where `pathM` is the length of a leg if its moving end is taken τ away in time.
 * Each step gains four digits, as the bodies move at a ten-thousandth of the speed of light.
 */
export function lightTimeS(pathM: (flightS: number) => number, guessS: number): number {
  let flightS = guessS
  for (let step = 0; step < MAX_STEPS; step++) {
    const previousS = flightS
    flightS = pathM(flightS) / C
    if (Math.abs(flightS - previousS) < TOLERANCE_S) break
  }
  return flightS
}

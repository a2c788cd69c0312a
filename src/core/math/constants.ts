/** Speed of light, m/s. */
export const C = 299_792_458
export const DAY_S = 86_400
export const YEAR_S = 365.25 * DAY_S
export const TURN = 2 * Math.PI
/** Radians in a degree and in an arcsecond. */
export const DEG = Math.PI / 180
export const ARCSEC = DEG / 3600

/** The remainder with the sign of the divisor. */
export function modulo(value: number, divisor: number): number {
  return value - divisor * Math.floor(value / divisor)
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value))
}

/** An angle in degrees, brought into −180 to 180. */
export function signedDeg(angleDeg: number): number {
  return modulo(angleDeg + 180, 360) - 180
}

import type { QuaternionTuple, Vector3Tuple } from 'three'

/** All that one picture of the globes needs, as plain numbers on the scene's axes. */
export interface Shot {
  /** In device pixels. */
  width: number
  height: number
  camera: { position: Vector3Tuple; turn: QuaternionTuple; fovDeg: number; near: number }
  earthTurn: QuaternionTuple
  showsEarth: boolean
  moonTurn: QuaternionTuple
  /** Where the Moon is drawn, which may be nearer than it is. */
  moon: Vector3Tuple
  /** A unit vector. */
  sun: Vector3Tuple
  /** The target's true place, and its vertical. */
  target: Vector3Tuple
  targetUp: Vector3Tuple
  cutoffDeg: number
}

export const FAR = 1000

/** What the worker says: first whether it can paint, then a picture for each shot in turn. */
export type Painted = { canPaint: boolean } | { picture: ImageBitmap } | { isRestored: true }

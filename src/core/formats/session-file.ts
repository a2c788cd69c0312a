import { z } from 'zod'
import { MAX_STATIONS, type SessionSettings } from '../visibility/session'
import { MOUNTS, type Station } from '../visibility/station'
import { readVersioned, writeVersioned } from './json'
import type { SourceFile } from './text'

export const SESSION_VERSION = 1

export const nameSchema = z.string().max(200)
const axis = z.object({ rateDegPerMin: z.number(), settleS: z.number(), lowDeg: z.number(), highDeg: z.number() })
const gain = z.object({ y: z.number(), c0: z.number(), c1: z.number() })
const hourAngleStep = z.object({ fromDeg: z.number(), toDeg: z.number(), hourAngleDeg: z.number() })

export const stationSchema = z.object({
  name: nameSchema,
  code: nameSchema,
  positionM: z.tuple([z.number(), z.number(), z.number()]).readonly(),
  mount: z.enum(MOUNTS),
  axisOffsetM: z.number(),
  axes: z.tuple([axis, axis]),
  diameterM: z.number(),
  sefds: z.array(z.object({ band: nameSchema, jy: z.number(), gain: gain.optional() })).max(20),
  rack: nameSchema.optional(),
  recorder: nameSchema.optional(),
  mask: z
    .object({ kind: z.enum(['steps', 'segments']), points: z.array(z.tuple([z.number(), z.number()])).max(4000) })
    .optional(),
  hourAngleMask: z.array(hourAngleStep).max(200).optional(),
}) satisfies z.ZodType<Station>

export const settingsSchema = z.object({
  start: nameSchema,
  hours: z.number(),
  stations: z.array(nameSchema).max(10 * MAX_STATIONS),
  ownStations: z.array(stationSchema).max(MAX_STATIONS).default([]),
  target: nameSchema,
  cutoffDeg: z.number(),
  masks: z.boolean(),
  limits: z.boolean(),
}) satisfies z.ZodType<SessionSettings>

const dataSource = z.object({ name: z.string().max(2000), checksum: nameSchema })
export const provenanceSchema = z.object({ catalog: dataSource, ephemeris: dataSource, earthOrientation: dataSource })
/** The data that a session was made with. */
export type Provenance = z.infer<typeof provenanceSchema>

const documentSchema = z.object({ name: nameSchema, settings: settingsSchema, madeWith: provenanceSchema })
export type SessionDocument = z.infer<typeof documentSchema>

export function readSessionFile(file: SourceFile): SessionDocument {
  return readVersioned(file, 'session', SESSION_VERSION, documentSchema)
}

export function writeSessionFile(document: SessionDocument): string {
  return writeVersioned('session', SESSION_VERSION, documentSchema.parse(document))
}

import { readFileSync } from 'node:fs'
import { spiceClients } from '@rybosome/tspice'

/** SPICE cannot read a last record that is not full, as some excerpts have it. */
const wholeRecords = (bytes) =>
  bytes.includes('DAF/') && bytes.includes(0) ? Buffer.concat([bytes], Math.ceil(bytes.length / 1024) * 1024) : bytes

/** Runs a function with CSPICE and some kernels, given as paths or as bytes. */
export async function withSpice(kernels, work) {
  const { spice, dispose } = await spiceClients.toSync({ backend: 'wasm' })
  try {
    kernels.forEach((kernel, i) =>
      spice.raw.furnsh({
        path: `/kernels/${i}`,
        bytes: typeof kernel === 'string' ? wholeRecords(readFileSync(kernel)) : kernel,
      }),
    )
    return work(spice.raw)
  } finally {
    spice.raw.kclear()
    await dispose()
  }
}

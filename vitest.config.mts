import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    // Generous, as speed is a matter for the benchmarks.
    testTimeout: 420_000,
    hookTimeout: 180_000,
    expect: { requireAssertions: true, poll: { timeout: Number(process.env.MOONLINE_WAIT_MS ?? 60_000) } },
  },
})

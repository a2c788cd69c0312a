import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'

// CommonJS and these old targets let one build run in Node, in Electron 45 and in the older Electron of the tests.
const output = { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: 'chunks/[name]-[hash].js' } as const

export default defineConfig({
  main: {
    define: { 'process.env.NODE_ENV': '"production"' },
    build: {
      target: 'node18',
      rolldownOptions: {
        input: {
          desktop: 'src/main/desktop/main.ts',
          cli: 'src/main/cli/main.ts',
          worker: 'src/main/workers/worker.ts',
        },
        output,
      },
    },
  },
  preload: {
    build: { target: 'node18', rolldownOptions: { input: { preload: 'src/main/desktop/preload.ts' }, output } },
  },
  renderer: {
    plugins: [vue()],
    build: { target: 'chrome114', minify: true, assetsInlineLimit: 0, chunkSizeWarningLimit: 1500 },
  },
})

import type { ConfigEnv, UserConfig } from 'vite'

import { precompress } from './precompress'

/** Vite's own settings, for small pages. To merge into an app's. */
export const heartwoodConfig = ({ command }: ConfigEnv): UserConfig => ({
  plugins: [precompress()],
  // Redwood imports these as CommonJS and the app as ES modules, which would give two of each.
  resolve: {
    alias: [
      {
        find: /^(@apollo\/client\/.+)\/[\w-]+\.cjs$/,
        replacement: '$1/index.js',
      },
      { find: /^(graphql\/language\/printer)\.js$/, replacement: '$1.mjs' },
      {
        find: /^react-hook-form$/,
        replacement: require.resolve('react-hook-form'),
      },
    ],
  },
  // Apollo's own switch for its development warnings.
  define: { 'globalThis.__DEV__': String(command !== 'build') },
  // Redwood's defaults are every interface, and no minifying.
  server: { host: '127.0.0.1', strictPort: true },
  build: {
    // A few seconds slower than esbuild, and 4% smaller.
    minify: 'terser',
    target: 'es2022',
  },
  // Vite cannot see Redwood's auto-imported pages, and would reload the browser
  // on first meeting each of these.
  optimizeDeps: {
    include: [
      '@hookform/resolvers/zod',
      '@redwoodjs/forms',
      '@redwoodjs/web/toast',
      'chart.js',
      'graphql-tag',
      'react-hook-form',
      'zod',
    ],
  },
})

import { heartwoodConfig } from 'heartwood-kit/vite'
import { defineConfig, mergeConfig } from 'vite'

import redwood from '@redwoodjs/vite'

export default defineConfig((env) =>
  mergeConfig({ plugins: [redwood()] }, heartwoodConfig(env))
)

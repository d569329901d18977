import type { Job } from 'heartwood-kit/serve'

/** By name: what the server runs on a schedule, once across its instances. */
export const jobs: Record<string, Job> = {}

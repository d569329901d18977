import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'

import { loadEnvFiles } from 'heartwood-kit/settings'

import { fromRoot } from '../lib/project'

import {
  load,
  median,
  OPERATIONS,
  sized,
  withServer,
  type Result,
  type Target,
} from './harness'

const ROUNDS = sized(7, 1)
const REQUESTS = sized(4000, 16)
const WARM_UPS = sized(2, 0)
const MICROSECONDS_PER_TICK = 10_000

type Kind = 'accepted' | 'refused'

/** A process's user and system time, of all its threads, from Linux's /proc. */
const cpuTime = (pid: number): number => {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
    .replace(/.*\) /, '')
    .split(' ')
  return (Number(fields[11]) + Number(fields[12])) * MICROSECONDS_PER_TICK
}

const perRequest = async (target: Target, kind: Kind): Promise<number> => {
  const before = cpuTime(target.pid)
  await load(target, OPERATIONS[kind], REQUESTS)
  return (cpuTime(target.pid) - before) / REQUESTS
}

const compare = async (app: Target, bare: Target): Promise<Result[]> => {
  const results: Result[] = []
  for (const kind of ['accepted', 'refused'] as const) {
    const all: number[][] = []
    while (all.length < ROUNDS + WARM_UPS)
      all.push([await perRequest(app, kind), await perRequest(bare, kind)])
    const rounds = all.slice(WARM_UPS)
    const ratios = rounds.map(([own, least]) => own / least)
    const [own, least] = [0, 1].map((side) =>
      Math.round(median(rounds.map((round) => round[side])))
    )
    results.push({
      name: `CPU time per ${kind} create ÷ a bare route’s`,
      value: median(ratios).toFixed(2),
      ...(kind === 'accepted' && {
        target: '2 or less',
        met: median(ratios) <= 2,
      }),
      detail: `${own} and ${least} µs; rounds ${Math.min(...ratios).toFixed(2)}–${Math.max(...ratios).toFixed(2)}`,
    })
  }
  return results
}

/** The server's CPU time for a create, over that of a bare route which does the same work. */
export const mutations = (): Promise<Result[]> =>
  withServer(async (server, file) => {
    loadEnvFiles()
    const bare = spawn(
      process.execPath,
      ['--import', 'tsx', fromRoot('scripts/bench/bareServer.ts')],
      {
        env: {
          ...process.env,
          NODE_ENV: 'production',
          DATABASE_URL: `file:${file}`,
        },
        stdio: ['ignore', 'pipe', 'inherit'],
      }
    )
    try {
      const api = String((await once(bare.stdout, 'data'))[0]).trim()
      return await compare(server, {
        api,
        pid: bare.pid as number,
        output: () => '',
      })
    } finally {
      bare.kill()
    }
  })

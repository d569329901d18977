import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'

import Database from 'better-sqlite3'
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

/** Loads each side in turn. What a side puts off until another's turn, such as its search index, counts too. */
const perRequest = async (sides: Target[], kind: Kind): Promise<number[]> => {
  const before = sides.map(({ pid }) => cpuTime(pid))
  for (const side of sides) await load(side, OPERATIONS[kind], REQUESTS)
  return sides.map(({ pid }, at) => (cpuTime(pid) - before[at]) / REQUESTS)
}

const TARGETS = { accepted: 2, refused: 4 }

const compare = async (sides: Target[]): Promise<Result[]> => {
  const results: Result[] = []
  for (const kind of ['accepted', 'refused'] as const) {
    const all: number[][] = []
    while (all.length < ROUNDS + WARM_UPS)
      all.push(await perRequest(sides, kind))
    const rounds = all.slice(WARM_UPS)
    const ratio = (own: number, other: number) => {
      const ratios = rounds.map((round) => round[own] / round[other])
      const times = [own, other].map((side) =>
        Math.round(median(rounds.map((round) => round[side])))
      )
      return {
        value: median(ratios).toFixed(2),
        detail: `${times.join(' and ')} µs; rounds ${Math.min(...ratios).toFixed(2)}–${Math.max(...ratios).toFixed(2)}`,
      }
    }
    const name = `CPU time per ${kind} create`
    results.push(
      {
        name: `${name} ÷ a bare route’s`,
        ...ratio(0, 1),
        target: `${TARGETS[kind]} or less`,
        met: Number(ratio(0, 1).value) <= TARGETS[kind],
      },
      {
        name: `${name} of a bare Redwood resolver ÷ a bare route’s`,
        ...ratio(2, 1),
      },
      { name: `${name} ÷ a bare Redwood resolver’s`, ...ratio(0, 2) }
    )
  }
  return results
}

/** In a shared file, the server would index the others' rows too. */
const copyOf = (file: string, name: string): string => {
  const database = new Database(file, { readonly: true })
  database.prepare('VACUUM INTO ?').run(`${file}.${name}`)
  database.close()
  return `${file}.${name}`
}

/** The server's CPU time for a create, over that of a bare route and a bare resolver which do the same work. */
export const mutations = (): Promise<Result[]> =>
  withServer(async (server, file) => {
    loadEnvFiles()
    const others = ['bareServer', 'bareRedwood'].map((name) =>
      spawn(
        process.execPath,
        ['--import', 'tsx', fromRoot(`scripts/bench/${name}.ts`)],
        {
          env: {
            ...process.env,
            NODE_ENV: 'production',
            DATABASE_URL: `file:${copyOf(file, name)}`,
          },
          stdio: ['ignore', 'pipe', 'inherit'],
        }
      )
    )
    try {
      const targets = others.map(async ({ stdout, pid = 0 }) => ({
        api: String((await once(stdout, 'data'))[0]).trim(),
        pid,
        output: () => '',
      }))
      return await compare([server, ...(await Promise.all(targets))])
    } finally {
      for (const each of others) each.kill()
    }
  })

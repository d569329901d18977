import { execFileSync } from 'node:child_process'
import { chownSync, existsSync, readdirSync } from 'node:fs'
import path from 'node:path'

import { scratchFolder } from './projectCopy'
import { freePort } from './server'

const DEBIAN = '/usr/lib/postgresql'

const binFolder = (): string =>
  process.env.POSTGRES_BIN ??
  (existsSync(DEBIAN)
    ? path.join(DEBIAN, readdirSync(DEBIAN).sort().pop() ?? '', 'bin')
    : '')

/** PostgreSQL refuses to run as root. */
const owner = () => {
  if (process.getuid?.() !== 0) return undefined
  const id = (flag: string) => Number(execFileSync('id', [flag, 'postgres']))
  return { uid: id('-u'), gid: id('-g') }
}

/**
 * A PostgreSQL cluster of its own, on a free loopback port. It stops when the process ends.
 * Its time zone is not UTC, in which a time that has lost its offset would go unnoticed.
 * Only a crash of the machine would show that it does not sync, or a benchmark.
 */
export const startPostgres = async ({ fsync = false, tls = false } = {}) => {
  let running = false
  // Registered first, so that it runs before the folder is removed.
  process.on('exit', () => running && stop())

  const folder = scratchFolder('postgres')
  const port = await freePort()
  const user = owner()
  if (user) chownSync(folder, user.uid, user.gid)

  const run = (program: string, ...args: string[]) =>
    execFileSync(path.join(binFolder(), program), args, {
      ...user,
      cwd: folder,
      stdio: 'pipe',
    })
  const start = () => {
    run(
      'pg_ctl',
      'start',
      '-wD',
      'data',
      '-l',
      'log',
      '-o',
      `-h 127.0.0.1 -p ${port} -k ${folder} -c fsync=${fsync} -c ssl=${tls} -c timezone=Europe/Berlin`
    )
    running = true
  }
  /** As abruptly as a crash. */
  const stop = () => {
    run('pg_ctl', 'stop', '-wD', 'data', '-m', 'immediate')
    running = false
  }

  run(
    'initdb',
    '-D',
    'data',
    '-U',
    'heartwood',
    '--auth=trust',
    '--locale=C.UTF-8',
    '--no-sync'
  )
  if (tls) {
    const request =
      'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout data/server.key -out data/server.crt'
    execFileSync('openssl', request.split(' '), {
      ...user,
      cwd: folder,
      stdio: 'pipe',
    })
  }
  start()

  return {
    run,
    start,
    stop,
    createDatabase(name: string): string {
      run(
        'createdb',
        '-h',
        '127.0.0.1',
        '-p',
        String(port),
        '-U',
        'heartwood',
        name
      )
      return `postgresql://heartwood@127.0.0.1:${port}/${name}`
    },
  }
}

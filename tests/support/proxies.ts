// Debian's nginx and PgBouncer, each on a free loopback port until its test ends.

import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import net from 'node:net'

import { freePort } from '../../scripts/lib/server'

import { eventually } from './client'
import { scratchFolder } from './scratch'

const start = async (t, [program, ...args], port) => {
  const child = spawn(`/usr/sbin/${program}`, args, { stdio: 'ignore' })
  const exited = once(child, 'exit')
  t.after(() => child.kill() && exited)
  await eventually(() => {
    const socket = net.connect(port, '127.0.0.1')
    return once(socket, 'connect').then(
      () => socket.destroy(),
      () => false
    )
  })
  return child
}

/** In transaction mode. Gives the database's URL through it. */
export const startPgBouncer = async (t, url) => {
  const [address, port, folder] = [
    new URL(url),
    await freePort(),
    scratchFolder('pgbouncer'),
  ]
  fs.chmodSync(folder, 0o755)
  fs.writeFileSync(
    `${folder}/pgbouncer.ini`,
    `[databases]
* = host=127.0.0.1 port=${address.port} user=${address.username}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = 6
`
  )
  const user = process.getuid() === 0 ? ['-u', 'postgres'] : []
  await start(t, ['pgbouncer', ...user, `${folder}/pgbouncer.ini`], port)
  address.port = port
  address.search = 'pgbouncer=true'
  return address.href
}

/** As docs/deploy.md has it. `use` sends new requests to other servers, and waits for nginx's old workers to end. */
export const startNginx = async (t, servers) => {
  const [port, folder] = [await freePort(), scratchFolder('nginx')]
  const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
  const configure = (own) =>
    fs.writeFileSync(
      `${folder}/nginx.conf`,
      `daemon off; pid nginx.pid; error_log error.log; events {}
      ${process.getuid() === 0 ? 'user root;' : ''}
      http {
        access_log off; ${paths.map((each) => `${each}_temp_path ${each};`).join(' ')}
        upstream app { ${own.map(({ origin }) => `server ${new URL(origin).host};`).join(' ')} }
        server {
          listen 127.0.0.1:${port};
          location / {
            proxy_pass http://app;
            proxy_set_header Host $http_host;
            proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
            proxy_set_header X-Request-Id $request_id;
          }
        }
      }`
    )
  configure(servers)
  const nginx = await start(
    t,
    ['nginx', '-p', folder, '-e', 'error.log', '-c', 'nginx.conf'],
    port
  )
  const workers = () =>
    String(execFileSync('ps', ['-o', 'pid=', '--ppid', String(nginx.pid)]))
      .split(/\s+/)
      .filter(Boolean)
  const origin = `http://127.0.0.1:${port}`
  return {
    origin,
    api: `${origin}/.redwood/functions`,
    async use(others) {
      const old = workers()
      configure(others)
      nginx.kill('SIGHUP')
      await eventually(() => !workers().some((pid) => old.includes(pid)))
    },
  }
}

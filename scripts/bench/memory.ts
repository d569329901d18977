import { exec } from '../../packages/kit/src/shell/exec'

import { load, OPERATIONS, sized, withServer, type Result } from './harness'

/** Resident memory of a new server, under equal parts of the four operations. */
export const memory = (): Promise<Result[]> =>
  withServer(async (server) => {
    const afterTenThousand = async (): Promise<number> => {
      for (const operation of Object.values(OPERATIONS))
        await load(server, operation, sized(2500, 16))
      return Number(exec(['ps', '-o', 'rss=', '-p', String(server.pid)])) / 1024
    }
    const sizes: number[] = []
    while (sizes.length < sized(10, 1)) sizes.push(await afterTenThousand())

    const ratio = sizes[sizes.length - 1] / sizes[0]
    return [
      {
        name: 'memory after 100,000 requests ÷ after 10,000',
        value: ratio.toFixed(2),
        target: '1.2 or less',
        met: ratio <= 1.2,
        detail: `MB after each 10,000: ${sizes.map(Math.round).join(', ')}`,
      },
    ]
  })

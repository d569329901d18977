// `rw build` runs Prisma from this folder. Without a config here, Prisma would
// try to download its native engines.
import { prismaConfig } from 'heartwood-kit/prisma-config'

export default prismaConfig

import { prismaConfig } from 'heartwood-kit/prisma-config'

export default prismaConfig

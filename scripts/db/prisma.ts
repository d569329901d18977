export { generateClients, prisma } from 'heartwood-kit/migrations'

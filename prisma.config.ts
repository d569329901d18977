export { default } from './packages/kit/src/migrations/prismaConfig'

export * from '../../packages/kit/test/rules'

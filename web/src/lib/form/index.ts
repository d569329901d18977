export * from 'heartwood-kit/form'

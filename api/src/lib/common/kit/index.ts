export * from 'heartwood-kit'

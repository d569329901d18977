export * from 'heartwood-kit/crud'

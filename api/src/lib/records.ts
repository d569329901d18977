export * from './withAccess'
// Second, since a model's file and its hooks import the names above.
export * as models from './models'

export { checkEnvFiles, loadEnvFiles } from './files'
export { loggerOptions, traceOptions } from './logging'
export { EnvError, parseSettings, secret, type Settings } from './schema'

export { checkEnvFiles, loadEnvFiles } from './files'
export { loggerOptions } from './logging'
export { EnvError, parseSettings, secret, type Settings } from './schema'

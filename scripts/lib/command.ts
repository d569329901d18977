export { command, CommandError } from '../../packages/kit/src/cli/command'

export { command, CommandError } from '../../packages/kit/src/shell/command'

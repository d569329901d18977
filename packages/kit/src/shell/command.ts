import { parseArgs, type ParseArgsConfig } from 'node:util'

/** A failure that its message explains, so it is printed without a stack. */
export class CommandError extends Error {}

type Given<
  Flag extends string,
  Option extends string,
  List extends string,
> = Partial<
  Record<Flag, boolean> & Record<Option, string> & Record<List, string[]>
>

interface Command<
  Flag extends string,
  Option extends string,
  List extends string,
> {
  /** Printed by --help. */
  help: string
  /** Names of the arguments, in order. An optional one ends in "?". */
  args?: string[]
  flags?: Flag[]
  /** Flags that take a value. */
  options?: Option[]
  /** Flags that take a value, and may be repeated. */
  lists?: List[]
  run: (args: string[], flags: Given<Flag, Option, List>) => unknown
}

const parse = ({
  flags,
  valued,
  lists,
}: Record<'flags' | 'valued' | 'lists', string[]>) => {
  const options: ParseArgsConfig['options'] = {
    help: { type: 'boolean', short: 'h' },
  }
  for (const flag of flags) options[flag] = { type: 'boolean' }
  for (const name of valued) options[name] = { type: 'string' }
  for (const name of lists) options[name] = { type: 'string', multiple: true }
  try {
    return parseArgs({ options, allowPositionals: true })
  } catch (error) {
    const [problem] = (error as Error).message.split('. ')
    throw new CommandError(`${problem}. See --help.`)
  }
}

/** Runs a script with --help, checked arguments and a plain line on failure. */
export const command = async <
  Flag extends string = never,
  Option extends string = never,
  List extends string = never,
>({
  help,
  args = [],
  flags = [],
  options = [],
  lists = [],
  run,
}: Command<Flag, Option, List>): Promise<void> => {
  try {
    const { values, positionals } = parse({ flags, valued: options, lists })
    if (values.help) return console.log(help.trim())
    const least = args.filter((name) => !name.endsWith('?')).length
    if (positionals.length < least || positionals.length > args.length) {
      const expected = args
        .map((name) => `<${name.replace('?', '')}>`)
        .join(' ')
      throw new CommandError(
        `Expected ${expected || 'no arguments'}. See --help.`
      )
    }
    await run(positionals, values as Given<Flag, Option, List>)
  } catch (error) {
    console.error(error instanceof CommandError ? error.message : error)
    // Once it is written: to a pipe, a long message would be cut off.
    process.stderr.write('', () => process.exit(1))
  }
}

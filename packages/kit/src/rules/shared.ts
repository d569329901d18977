import { propertiesOf } from './unknown'

/**
 * State that every copy of the kit in a process shares. A schema made through
 * the ESM build may be read through the CommonJS one, as by the drift check.
 */
export const shared = <State>(name: string, create: () => State): State =>
  (propertiesOf(globalThis)[Symbol.for(`heartwood-kit.${name}`)] ??=
    create()) as State

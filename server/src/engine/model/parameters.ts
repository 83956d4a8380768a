// What only one method can be told, such as the size of a PLA. The command line takes these as `--set name=value`.
import { UsageError } from '../base/errors.js';
import { listed } from '../base/wording.js';

/** Values as the user typed them, by name. */
export type ParameterValues = Readonly<Record<string, string>>;

export interface Parameter<Value = unknown> {
  readonly name: string;
  readonly description: string;
  /** For help, such as "greedy|exact" or "1..64". */
  readonly accepts: string;
  /** Where it is one of a few. */
  readonly choices?: readonly string[];
  /** The given value or else the default. Throws a UsageError if it is none of those accepted. */
  valueIn(given: ParameterValues | undefined): Value;
}

/** An entry of a registry that may take parameters. */
export interface Tunable {
  readonly name: string;
  readonly parameters?: readonly Parameter[];
}

/** The first choice is the default. */
export function choiceParameter<const Choice extends string>(
  name: string,
  description: string,
  choices: readonly Choice[],
): Parameter<Choice> {
  return {
    ...parameter(name, description, choices.join('|'), choices[0], (text) => choices.find((choice) => choice === text)),
    choices,
  };
}

/** With an undefined default, the method chooses. */
export function numberParameter<Default extends number | undefined>(
  name: string,
  description: string,
  { least, most, fallback }: { readonly least: number; readonly most: number; readonly fallback: Default },
): Parameter<number | Default> {
  const parse = (text: string): number | undefined =>
    /^\d+$/.test(text) && +text >= least && +text <= most ? +text : undefined;
  const described = fallback === undefined ? description : `${description}; ${fallback} by default`;
  return parameter<number | Default>(name, described, `${least}..${most}`, fallback, parse);
}

/** Any text; `accepts` shows its form. The method itself says what is wrong with it. */
export function textParameter(name: string, description: string, accepts: string): Parameter<string | undefined> {
  return parameter<string | undefined>(name, description, accepts, undefined, (text) => text);
}

/** Refuses a value that none of the methods would read, since it is most likely a slip. */
export function checkParameters(given: ParameterValues | undefined, methods: readonly Tunable[]): void {
  const declared = methods.flatMap(({ parameters = [] }) => parameters);
  const names = new Set(declared.map(({ name }) => name));
  const unknown = Object.keys(given ?? {}).find((name) => !names.has(name));
  if (unknown !== undefined) {
    const owners = methods.map(({ name }) => name).join(' or ');
    const advice = names.size === 0 ? 'there are none' : `choose from ${listed([...names], Infinity)}`;
    throw new UsageError(`'${unknown}' is no parameter of ${owners}; ${advice}`);
  }
  for (const known of declared) known.valueIn(given);
}

/** The values that these methods read. */
export function parametersFor(methods: readonly Tunable[], given: ParameterValues = {}): ParameterValues {
  const isRead = (name: string): boolean =>
    methods.some(({ parameters = [] }) => parameters.some((known) => known.name === name));
  return Object.fromEntries(Object.entries(given).filter(([name]) => isRead(name)));
}

function parameter<Value>(
  name: string,
  description: string,
  accepts: string,
  fallback: Value,
  parse: (text: string) => Value | undefined,
): Parameter<Value> {
  const valueIn = (given: ParameterValues | undefined): Value => {
    if (!given || !Object.hasOwn(given, name)) return fallback;
    const value = parse(given[name]);
    if (value === undefined) throw new UsageError(`the parameter ${name} is '${given[name]}', but must be ${accepts}`);
    return value;
  };
  return { name, description, accepts, valueIn };
}

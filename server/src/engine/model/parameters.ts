// What only one method can be told, such as the size of a PLA. The command line takes these as `--set name=value`.
import { UsageError } from '../base/errors.js';
import { listed } from '../base/wording.js';

/** Values as the user typed them, by name. */
export type ParameterValues = Readonly<Record<string, string>>;

export interface Parameter<Value = unknown> {
  readonly name: string;
  /** Of its field in a form. */
  readonly label: string;
  readonly description: string;
  /** For help, such as "greedy|exact" or "1..64". */
  readonly accepts: string;
  /** Where it is one of a few: the default first. */
  readonly choices?: readonly { readonly name: string; readonly label: string }[];
  /** Where it is a whole number. */
  readonly range?: NumberRange<number | undefined>;
  /** Where it may be any text, also beside `choices`. */
  readonly example?: string;
  /** The given value or else the default. Throws a UsageError if it is none of those accepted. */
  valueIn(given: ParameterValues | undefined): Value;
}

export interface NumberRange<Default> {
  readonly least: number;
  readonly most: number;
  readonly fallback: Default;
}

/** An entry of a registry that may take parameters. */
export interface Tunable {
  readonly name: string;
  readonly parameters?: readonly Parameter[];
}

/** `labels` says in plain words what each choice means. The first that is no number is the default. */
export function choiceParameter<Choice extends string>(
  name: string,
  label: string,
  description: string,
  labels: Readonly<Record<Choice, string>>,
): Parameter<Choice> {
  // An object lists its numeric keys first, wherever they were written.
  const names = (Object.keys(labels) as Choice[]).sort((a, b) => Number(isWhole(a)) - Number(isWhole(b)));
  const choices = names.map((choice) => ({ name: choice, label: labels[choice] }));
  const parse = (text: string): Choice | undefined => names.find((choice) => choice === text);
  return parameter({ name, label, description, accepts: names.join('|'), choices }, names[0], parse);
}

/** With an undefined default, the method chooses. */
export function numberParameter<Default extends number | undefined>(
  name: string,
  label: string,
  description: string,
  range: NumberRange<Default>,
): Parameter<number | Default> {
  const { least, most, fallback } = range;
  const parse = (text: string): number | undefined =>
    isWhole(text) && +text >= least && +text <= most ? +text : undefined;
  const described = fallback === undefined ? description : `${description}; ${fallback} by default`;
  const about = { name, label, description: described, accepts: `${least}..${most}`, range };
  return parameter<number | Default>(about, fallback, parse);
}

/** Any text; `accepts` shows its form. The method itself says what is wrong with it. */
export function textParameter(
  name: string,
  label: string,
  description: string,
  accepts: string,
  example = accepts,
): Parameter<string | undefined> {
  return parameter<string | undefined>({ name, label, description, accepts, example }, undefined, (text) => text);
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
  about: Omit<Parameter, 'valueIn'>,
  fallback: Value,
  parse: (text: string) => Value | undefined,
): Parameter<Value> {
  const { name, accepts } = about;
  const valueIn = (given: ParameterValues | undefined): Value => {
    if (!given || !Object.hasOwn(given, name)) return fallback;
    const value = parse(given[name]);
    if (value === undefined) throw new UsageError(`the parameter ${name} is '${given[name]}', but must be ${accepts}`);
    return value;
  };
  return { ...about, valueIn };
}

function isWhole(text: string): boolean {
  return /^\d+$/.test(text);
}

// A design with its text, indexed for the questions that extraction asks.
import { groupBy } from '../../base/collections.js';
import type { Design, FlipFlop } from '../../logic/hdl/design.js';
import type { HdlNet, Scope, Signal } from '../../logic/hdl/flatten.js';
import { placesIn, type Values } from '../../logic/hdl/netlist.js';
import type { Place } from '../../model/hdl/elaboration.js';
import { constantsAmong, isParameter, plainName, type Constants } from './text/constants.js';
import { tokensIn, type Tokens } from './text/preprocess.js';
import { readTypes, type DataType } from './text/types.js';

export interface Subject extends Design {
  readonly tokens: ReadonlyMap<string, Tokens>;
  /** The author's wires, variables and ports, with each struct taken apart. */
  readonly signalsIn: ReadonlyMap<Scope, readonly Variable[]>;
  /** The same by their nets. Input ports come first, then variables, and output ports last. */
  readonly signalsOn: ReadonlyMap<HdlNet, readonly Variable[]>;
  readonly constants: ReadonlyMap<Scope, Constants>;
  /** By their outputs. */
  readonly flipFlopAt: ReadonlyMap<HdlNet, FlipFlop>;
}

export interface Variable extends Signal {
  /** The `src` of each process that assigns it. None for a wire. */
  readonly processes: readonly (string | undefined)[];
}

export function subjectOf(design: Design, tokens: Subject['tokens']): Subject {
  const signalsIn = new Map<Scope, Variable[]>();
  const constants = new Map<Scope, Constants>();
  const sharedTypes = new Map<string, DataType>();
  const sharedConstants = new Map<string, bigint>();
  for (const all of tokens.values()) readTypes(all, sharedTypes, sharedConstants);
  for (const [scope, signals] of groupBy(design.signals, (signal) => signal.scope)) {
    const types = new Map(sharedTypes);
    const own = new Map([...sharedConstants, ...constantsAmong(signals)]);
    if (types.size + sharedConstants.size > 0) readTypes(tokensIn(tokens, scope.place), types, own);
    constants.set(scope, own);
    const typeOf = ({ attributes }: Signal): DataType | undefined => types.get(plainName(attributes.wiretype ?? ''));
    signalsIn.set(
      scope,
      variablesAmong(signals).flatMap((variable) => fieldsOf(variable, typeOf(variable))),
    );
  }
  const signalsOn = new Map<HdlNet, Variable[]>();
  for (const signal of [...signalsIn.values()].flat().sort((a, b) => rankOf(a) - rankOf(b))) {
    for (const net of new Set(signal.nets)) {
      if (net > 1 && !signalsOn.get(net)?.push(signal)) signalsOn.set(net, [signal]);
    }
  }
  const flipFlopAt = new Map(design.flipFlops.map((flipFlop) => [flipFlop.q, flipFlop]));
  return { ...design, tokens, signalsIn, signalsOn, constants, flipFlopAt };
}

function variablesAmong(signals: readonly Signal[]): Variable[] {
  const nextValues = groupBy(signals, ({ name }) => /^\$0\\(.*)\[\d+:\d+\]/.exec(name)?.[1]);
  return signals
    .filter((signal) => !signal.name.startsWith('$') && !isParameter(signal))
    .map((signal) => {
      const wires = nextValues.get(signal.name) ?? [];
      // Yosys leaves the variables of a function unconnected, and uses only their next values.
      const nets = signal.name.includes('$func$') ? (wires.at(0) ?? signal).nets : signal.nets;
      return { ...signal, nets, processes: wires.map(({ attributes }) => attributes.src) };
    });
}

function fieldsOf(variable: Variable, type: DataType | undefined): Variable[] {
  if (!type?.fields || type.width !== variable.nets.length) return [variable];
  let end = type.width;
  return type.fields.flatMap(([name, field]) => {
    const nets = variable.nets.slice(end - field.width, end);
    end -= field.width;
    const members = (field.members ?? []).map(
      ([member, value]) => [`enum_value_${value.toString(2)}`, member] as const,
    );
    const attributes = { src: variable.attributes.src, ...Object.fromEntries(members) };
    return fieldsOf(
      { ...variable, name: `${variable.name}.${name}`, nets, indices: [...nets.keys()], attributes },
      field,
    );
  });
}

function rankOf({ direction, processes, name }: Variable): number {
  if (direction === 'input') return 0;
  if (processes.length > 0) return name.includes('$') ? 4 : 1;
  return direction ? 3 : 2;
}

/** Of a signal or cell. A multiplexer of a process has several places, of which the first is its `if` or `case`. */
export function placeOf({ files }: Design, { attributes }: { readonly attributes: Values }): Place | undefined {
  return placesIn(attributes, files).sort(byPlace).at(0);
}

export function byPlace(a: Place | undefined, b: Place | undefined): number {
  return (a?.line ?? 0) - (b?.line ?? 0) || (a?.column ?? 0) - (b?.column ?? 0);
}

export function isWithin(inner: Scope | undefined, outer: Scope): boolean {
  return inner !== undefined && (inner === outer || isWithin(inner.parent, outer));
}

// A design with its text, indexed for the questions that extraction asks.
import { groupBy } from '../../base/collections.js';
import type { Design, FlipFlop } from '../../logic/hdl/design.js';
import type { HdlNet, Scope, Signal } from '../../logic/hdl/flatten.js';
import { placesIn, type Values } from '../../logic/hdl/netlist.js';
import type { Place } from '../../model/hdl/elaboration.js';
import { constantsAmong, isParameter, type Constants } from './text/constants.js';
import type { Tokens } from './text/preprocess.js';

export interface Subject extends Design {
  readonly tokens: ReadonlyMap<string, Tokens>;
  /** The author's wires, variables and ports. */
  readonly signalsIn: ReadonlyMap<Scope, readonly Signal[]>;
  /** The same by their nets. Variables that a process assigns come first, and output ports last. */
  readonly signalsOn: ReadonlyMap<HdlNet, readonly Signal[]>;
  /** The signals that a process assigns, each with the wires that Yosys made for its next value. */
  readonly variables: ReadonlyMap<Signal, readonly Signal[]>;
  readonly constants: ReadonlyMap<Scope, Constants>;
  /** By their outputs. */
  readonly flipFlopAt: ReadonlyMap<HdlNet, FlipFlop>;
}

export function subjectOf(design: Design, tokens: Subject['tokens']): Subject {
  const keyOf = (scope: Scope, name: string): string => `${scope.path} ${name}`;
  const assigned = groupBy(design.signals, ({ scope, name }) =>
    keyOf(scope, /^\$0\\(.*)\[\d+:\d+\]/.exec(name)?.[1] ?? ''),
  );
  const named = design.signals.filter((signal) => !signal.name.startsWith('$') && !isParameter(signal));
  const variables = new Map(named.map((signal) => [signal, assigned.get(keyOf(signal.scope, signal.name)) ?? []]));
  for (const [signal, wires] of variables) if (wires.length === 0) variables.delete(signal);
  const rankOf = (signal: Signal): number => {
    if (signal.direction === 'input') return 0;
    if (variables.has(signal)) return signal.name.includes('$') ? 4 : 1;
    return signal.direction ? 3 : 2;
  };
  const signalsOn = new Map<HdlNet, Signal[]>();
  for (const signal of named.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    for (const net of new Set(signal.nets)) {
      if (net > 1 && !signalsOn.get(net)?.push(signal)) signalsOn.set(net, [signal]);
    }
  }
  const byScope = [...groupBy(design.signals, ({ scope }) => scope)];
  return {
    ...design,
    tokens,
    signalsIn: groupBy(named, ({ scope }) => scope),
    signalsOn,
    variables,
    constants: new Map(byScope.map(([scope, signals]) => [scope, constantsAmong(signals)])),
    flipFlopAt: new Map(design.flipFlops.map((flipFlop) => [flipFlop.q, flipFlop])),
  };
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

// A register, and the ways by which values get into it.
import { nodeOf, type AigEdge } from '../../logic/graphs/aig.js';
import { armsOf, isMux, operandNet } from '../../logic/hdl/cell-models.js';
import type { Driver, FlipFlop } from '../../logic/hdl/design.js';
import type { HdlCell, HdlNet, Scope, Signal, Word } from '../../logic/hdl/flatten.js';
import type { Place } from '../../model/hdl/elaboration.js';
import { byPlace, isWithin, placeOf, type Subject, type Variable } from './subject.js';
import { valueOfWord } from './text/constants.js';

export interface Register {
  readonly subject: Subject;
  readonly name: string;
  /** The instance that holds both the flip-flops and the logic that reads them. */
  readonly home: Scope;
  readonly place?: Place;
  /** Lowest bit first. */
  readonly flipFlops: readonly FlipFlop[];
  /** Its own nets, and those that carry its next value. */
  readonly carriers: ReadonlySet<HdlNet>;
  /** For each bit, the kinds of value that it may load, other than constants and itself. */
  readonly loads: readonly ReadonlySet<Load>[];
  /** Whether its value has a say in what it loads. */
  steersItself(): boolean;
  /** The other registers whose values it may take. */
  readonly copies: readonly Signal[];
  /** Which of its bits an edge depends on: one of them, `NO_BIT` or `SEVERAL_BITS`. */
  bitBehind(edge: AigEdge): number;
  /** Whether an edge depends on any of its bits. */
  isBehind(edge: AigEdge): boolean;
}

/** `logic` is a function of single bits; `shift` is another bit of the register itself. */
export type Load = 'logic' | 'shift' | 'sum' | 'data';

export const NO_BIT = -1;
export const SEVERAL_BITS = -2;

export const BITWISE = new Set(['$and', '$or', '$xor', '$xnor', '$not']);
const MOST_WORDS_FOLLOWED = 4096;

/** The variables that flip-flops hold. A combinational process may assign one to another, which is then left out. */
export function registerSignals(subject: Subject): Signal[] {
  return variablesWhere(subject, (variable) => looseBits(subject, variable).length === 0);
}

/** The variables of which flip-flops hold only some bits. */
export function partRegisters(subject: Subject): Variable[] {
  return variablesWhere(
    subject,
    (variable) => ![0, variable.nets.length].includes(looseBits(subject, variable).length),
  );
}

/** The indices of the bits that no clocked process of the variable's own assigns. */
export function looseBits({ flipFlopAt }: Subject, { nets, indices, scope, processes }: Variable): number[] {
  return indices.filter((_, place) => {
    const cell = flipFlopAt.get(nets[place])?.cell;
    return cell?.scope !== scope || !processes.includes(cell.attributes.src);
  });
}

function variablesWhere(subject: Subject, holds: (variable: Variable) => boolean): Variable[] {
  const isTaken = (variable: Variable): boolean => !variable.name.includes('$') && holds(variable);
  const byDeclaration = (a: Signal, b: Signal): number => byPlace(placeOf(subject, a), placeOf(subject, b));
  return [...subject.signalsIn.values()].flatMap((signals) => signals.filter(isTaken).sort(byDeclaration));
}

/** `signals` are the register's parts, highest first. */
export function registerOf(subject: Subject, signals: readonly Signal[]): Register {
  const nets = signals.toReversed().flatMap((signal) => signal.nets);
  const flipFlops = nets.map((net) => subject.flipFlopAt.get(net)!);
  const bitBehind = dependence(subject, flipFlops);
  const isBehind = (edge: AigEdge): boolean => bitBehind(edge) !== NO_BIT;
  const carriers = new Set(nets);
  const copies = new Set<Signal>();
  /** The selects and the computed values, with the cells that they belong to. */
  const deciders = new Map<HdlNet, HdlCell>();

  const loads = flipFlops.map(({ q, d }) => {
    const kinds = new Set<Load>();
    const reached = new Set([d]);
    for (const net of reached) {
      if (net === q || subject.edges[net] < 2 || (subject.unknowns.has(net) && !subject.drivers[net])) continue;
      const driver = subject.drivers[net];
      const inputs = driver && passedOn(subject, driver);
      if (inputs) {
        carriers.add(net);
        for (const input of inputs) reached.add(input);
        if (isMux(driver.cell)) for (const select of driver.cell.ports.S) deciders.set(select, driver.cell);
        continue;
      }
      const kind = nets.includes(net) ? 'shift' : loadOf(subject, net);
      const copied = kind === 'data' ? enumeratedAt(subject, net) : undefined;
      if (copied) copies.add(copied);
      else kinds.add(kind);
      if (driver && !copied) deciders.set(net, driver.cell);
    }
    return kinds;
  });

  let home = signals[0].scope;
  const readsRegister = (net: HdlNet): boolean => isBehind(subject.edges[net]);
  for (const [net, { scope }] of deciders) {
    while (!isWithin(scope, home) && readsRegister(net)) home = home.parent!;
  }
  const steersItself = (): boolean => [...deciders.keys()].some(readsRegister);
  const isAlias = (other: Signal): boolean => other.scope === home && other.nets.join() === nets.join();
  const shown = home === signals[0].scope ? undefined : subject.signalsOn.get(nets[0])?.find(isAlias);
  const name = (shown ? [shown] : signals).map((signal) => signal.name).join(',');
  const flow = { carriers, loads, steersItself, copies: [...copies], bitBehind, isBehind };
  return {
    subject,
    name,
    home: shown?.scope ?? signals[0].scope,
    place: placeOf(subject, shown ?? signals[0]),
    flipFlops,
    ...flow,
  };
}

/** The nets of which a cell hands on the value, or undefined if it computes a new one. */
export function passedOn({ edges }: Subject, { cell, place }: Driver): HdlNet[] | undefined {
  if (isMux(cell)) return liveArms(edges, cell, place).map(({ data }) => data);
  if (cell.type === '$dlatch') return [cell.ports.D[place]];
  const isMask = BITWISE.has(cell.type) && cell.ports.Y.length > 1;
  return isMask || cell.type === '$pos' ? [operandNet(cell, 'A', place), operandNet(cell, 'B', place)] : undefined;
}

/** Without those that a constant rules out. */
export function liveArms(edges: Subject['edges'], cell: HdlCell, place: number): ReturnType<typeof armsOf> {
  const arms = armsOf(cell, place).filter(({ select }) => edges[select] !== 0);
  return arms.slice(0, arms.findIndex(({ select }) => edges[select] === 1) + 1);
}

function loadOf({ drivers, signalsOn, flipFlopAt, sources, graph, edges }: Subject, net: HdlNet): Load {
  const type = drivers[net]?.cell.type ?? '';
  if (/^\$(add|sub|neg)$/.test(type)) return 'sum';
  if (/^\$s?sh[lr]$/.test(type)) return 'shift';
  const node = nodeOf(edges[net]);
  if (graph.isAnd(node) && type !== '$mul') return 'logic';
  const signals = signalsOn.get(flipFlopAt.has(net) ? net : (sources[node - 1]?.net ?? net)) ?? [];
  return signals.some(({ nets }) => nets.length === 1) ? 'logic' : 'data';
}

/** The register on a net, if it only ever holds constants, as one that remembers where to return to does. */
function enumeratedAt(subject: Subject, net: HdlNet): Signal | undefined {
  const signal = subject.signalsOn.get(net)?.find(({ processes }) => processes.length > 0);
  return signal && subject.flipFlopAt.has(net) && valuesOf(subject, signal) ? signal : undefined;
}

const knownValues = new WeakMap<Signal, ReadonlySet<bigint> | undefined>();

/** All the constants that can get into a signal, or undefined if anything else can. */
export function valuesOf(subject: Subject, signal: Signal): ReadonlySet<bigint> | undefined {
  if (!knownValues.has(signal)) knownValues.set(signal, constantsReaching(subject, signal.nets));
  return knownValues.get(signal);
}

function constantsReaching({ drivers, edges, flipFlopAt, unknowns }: Subject, start: Word): Set<bigint> | undefined {
  const values = new Set<bigint>();
  const words = new Map([[start.join(), start]]);
  const follow = (word: Word): unknown => words.set(word.join(), word);
  for (const word of words.values()) {
    const value = valueOfWord(word.map((net) => edges[net]));
    const varying = word.filter((net) => edges[net] > 1);
    const cell = varying.map((net) => drivers[net]?.cell).find((found) => found && isMux(found));
    if (value !== undefined) values.add(value);
    else if (words.size > MOST_WORDS_FOLLOWED) return undefined;
    else if (cell) {
      const arms = word.map((net) => (drivers[net]?.cell === cell ? liveArms(edges, cell, drivers[net].place) : []));
      const count = liveArms(edges, cell, 0).length;
      for (let arm = 0; arm < count; arm++) follow(word.map((net, place) => arms[place].at(arm)?.data ?? net));
    } else if (varying.every((net) => flipFlopAt.has(net))) {
      const flipFlops = word.map((net) => flipFlopAt.get(net));
      follow(word.map((net, place) => flipFlops[place]?.d ?? net));
      for (const start of [flipFlops.map((one) => one?.initial), flipFlops.map((one) => one?.forced?.value)]) {
        if (start.every((bit) => bit === 0 || bit === 1)) follow(start);
      }
    } else if (!varying.every((net) => unknowns.has(net))) return undefined;
  }
  return values;
}

function dependence({ graph }: Subject, flipFlops: readonly FlipFlop[]): Register['bitBehind'] {
  const known = new Map(flipFlops.map(({ present }, bit) => [nodeOf(present), bit]));
  return function bitBehind(edge): number {
    const node = nodeOf(edge);
    let bit = known.get(node);
    if (bit !== undefined || !graph.isAnd(node)) return bit ?? NO_BIT;
    const [a, b] = [bitBehind(graph.left[node]), bitBehind(graph.right[node])];
    bit = a === b || b === NO_BIT ? a : a === NO_BIT ? b : SEVERAL_BITS;
    known.set(node, bit);
    return bit;
  };
}

import { groupBy } from '../../../base/collections.js';
import { InputError } from '../../../base/errors.js';
import { listed } from '../../../base/wording.js';
import { HIGH, type Cell, type Circuit, type Net } from '../../../model/circuit/circuit.js';
import { cellOf, partsIn, type BenchPart } from './bench-parts.js';
import { isKind, isPort, quoted, statementsIn } from './bench-statements.js';
import type { BenchStatement, BenchWord, FailAtWord } from './bench-statements.js';

export interface BenchFile {
  /**
   * Gates and LUTs, and a name for every net. With feedback, the cells are in no order, and it is no circuit for
   * `evaluateNets`.
   */
  readonly circuit: Circuit;
  /** Whether gates form a loop, which makes the circuit asynchronous. */
  readonly hasFeedback: boolean;
  /** Each begins with its place. */
  readonly warnings: readonly string[];
}

export interface BenchReading {
  /** The inputs of the DFFs are observed too. */
  readonly scan?: boolean;
  /** The value of its select at which a MUX passes its first data input. Tools differ, so a guess is a warning. */
  readonly muxFirst?: 0 | 1;
}

interface Driver {
  readonly net: Net;
  readonly at: BenchWord;
}

const MUX_WARNING =
  'MUX(s, a, b) is taken to pass a when s is 0, as in logic-locking benchmarks; ABC passes a when s is 1. ' +
  'Say which with --mux-first 0 or 1';

/** An ISCAS-85 or ISCAS-89 netlist, whose DFFs reset to 0. Throws an InputError that locates the first mistake. */
export function readBench(text: string, file: string, name: string, { scan, muxFirst }: BenchReading = {}): BenchFile {
  const located = ({ line, column }: BenchWord, message: string): string => `${file}:${line}:${column}: ${message}`;
  const fail: FailAtWord = (word, message) => {
    throw new InputError(located(word, message));
  };
  const statements = statementsIn(text, fail);
  const ports = (side: 'input' | 'output'): BenchWord[] =>
    statements.flatMap((statement) => (isPort(statement, side) ? statement.operands : []));
  const [inputs, outputs] = [ports('input'), ports('output')];
  const written = partsIn(statements, fail);
  if (outputs.length === 0) fail({ text: '', line: 1, column: 1 }, 'the netlist has no OUTPUT line');

  const scanned = scan ? written.flatMap(({ meaning, operands }) => (meaning === 'dff' ? operands : [])) : [];
  const idle = idleNets(inputs, written, [...outputs, ...scanned]);
  const ties = idle.map(tieFor);
  const parts = [...written, ...ties];
  const drivers = driversIn([...statements, ...ties], fail);
  const netOf = (word: BenchWord): Net =>
    drivers.get(word.text)?.net ?? fail(word, `nothing drives ${quoted(word)}: it is no INPUT and has no gate`);
  const { ordered, looped } = inOrder(parts.flatMap((part) => cellOf(part, netOf, muxFirst ?? 0, fail) ?? []));
  const registers = parts
    .filter(({ meaning }) => meaning === 'dff')
    .map(({ operands: [d], target }) => ({ role: 'state', d: netOf(d), q: netOf(target), resetValue: 0 }) as const);
  if (looped.length > 0 && registers.length > 0) {
    const byNet = [...drivers.values()];
    const words = loopAmong(looped).map((net) => byNet[net - HIGH - 1].at);
    const rule = 'a netlist may have such loops or DFFs, but not both';
    fail(words[0], `${listed(words.map(quoted))} form a loop without a DFF; ${rule}`);
  }
  const circuit: Circuit = {
    name,
    inputNames: inputs.map((word) => word.text),
    outputNames: outputs.map((word) => word.text),
    netNames: new Map([...drivers].map(([netName, { net }]) => [net, netName])),
    inputs: inputs.map(netOf),
    outputs: outputs.map(netOf),
    registers,
    cells: [...ordered, ...looped],
    netCount: HIGH + 1 + drivers.size,
    latency: 0,
    states: [],
  };
  const guessed = muxFirst === undefined ? parts.find(({ meaning }) => meaning === 'mux') : undefined;
  const warnings = [
    ...idle
      .filter((word) => !isSupply(word))
      .map((word) => located(word, `warning: nothing drives ${quoted(word)}; it reaches no output, and is taken as 0`)),
    ...(guessed ? [located(guessed.kind, `warning: ${MUX_WARNING}`)] : []),
  ];
  return { circuit, hasFeedback: looped.length > 0, warnings };
}

/** The first use of each net that needs no driver and has none: it is a supply, or nothing `observed` depends on it. */
function idleNets(
  inputs: readonly BenchWord[],
  parts: readonly BenchPart[],
  observed: readonly BenchWord[],
): BenchWord[] {
  const operandsOf = new Map(parts.map(({ target, operands }) => [target.text, operands]));
  const reaching = new Set(observed.map((word) => word.text));
  for (const net of reaching) for (const word of operandsOf.get(net) ?? []) reaching.add(word.text);
  const driven = new Set([...inputs.map((word) => word.text), ...operandsOf.keys()]);
  const idle = parts
    .flatMap(({ operands }) => operands)
    .filter((word) => !driven.has(word.text) && (isSupply(word) || !reaching.has(word.text)));
  return [...groupBy(idle, (word) => word.text).values()].map(([first]) => first);
}

function isSupply(word: BenchWord): boolean {
  return isKind(word, 'vdd') || isKind(word, 'gnd');
}

/** An AND of nothing is 1, and an OR of nothing is 0. */
function tieFor(word: BenchWord): BenchPart {
  return { target: word, kind: word, operands: [], meaning: isKind(word, 'vdd') ? 'and' : 'or' };
}

/** Numbers the nets in the order in which inputs and gates drive them. */
function driversIn(statements: readonly BenchStatement[], fail: FailAtWord): Map<string, Driver> {
  const driven = statements.flatMap((statement) => {
    if (statement.target) return [statement.target];
    return isPort(statement, 'input') ? statement.operands : [];
  });
  const drivers = new Map<string, Driver>();
  for (const word of driven) {
    const earlier = drivers.get(word.text);
    if (earlier) fail(word, `${quoted(word)} is driven twice; the first time is on line ${earlier.at.line}`);
    drivers.set(word.text, { net: HIGH + 1 + drivers.size, at: word });
  }
  return drivers;
}

/** Each gate after those that drive it. `looped` are the gates that lie on a loop or behind one. */
function inOrder(gates: readonly Cell[]): { ordered: Cell[]; looped: Cell[] } {
  const driven = new Set(gates.map(({ outputs }) => outputs[0]));
  const pins = gates.flatMap((gate) => gate.inputs.filter((net) => driven.has(net)).map((net) => ({ net, gate })));
  const readers = groupBy(pins, ({ net }) => net);
  const waiting = new Map([...groupBy(pins, ({ gate }) => gate)].map(([gate, { length }]) => [gate, length]));
  const ordered = gates.filter((gate) => !waiting.has(gate));
  for (const { outputs } of ordered) {
    for (const { gate } of readers.get(outputs[0]) ?? []) {
      waiting.set(gate, (waiting.get(gate) ?? 0) - 1);
      if (waiting.get(gate) === 0) ordered.push(gate);
    }
  }
  return { ordered, looped: gates.filter((gate) => waiting.get(gate)) };
}

function loopAmong(looped: readonly Cell[]): Net[] {
  const inputsOf = new Map(looped.map(({ inputs, outputs }) => [outputs[0], inputs]));
  const way = new Set<Net>();
  let net = looped[0].outputs[0];
  while (!way.has(net)) {
    way.add(net);
    net = inputsOf.get(net)?.find((input) => inputsOf.has(input)) ?? net;
  }
  return [...way].slice([...way].indexOf(net));
}

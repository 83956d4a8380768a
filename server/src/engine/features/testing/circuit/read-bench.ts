import { groupBy } from '../../../base/collections.js';
import { InputError } from '../../../base/errors.js';
import { counted, listed } from '../../../base/wording.js';
import { HIGH, type GateCell, type GateOperation, type Net } from '../../../model/circuit/circuit.js';
import type { BenchCircuit } from '../../../output/netlist/bench.js';
import {
  isKind,
  quoted,
  statementsIn,
  type BenchStatement,
  type BenchWord,
  type FailAtWord,
} from './bench-statements.js';

export interface BenchFile {
  /** Every net has a name. With feedback, the gates are in no order, and it is no circuit for `evaluateNets`. */
  readonly circuit: BenchCircuit;
  /** Whether gates form a loop, which makes the circuit asynchronous. */
  readonly hasFeedback: boolean;
}

interface Driver {
  readonly net: Net;
  readonly at: BenchWord;
}

/** With the least and the most inputs. `vdd` and `gnd` are how ABC writes constants. */
const KINDS = new Map<string, readonly [GateOperation | 'dff', number, number]>([
  ...(['and', 'nand', 'or', 'nor', 'xor', 'xnor'] as const).map((name) => [name, [name, 1, Infinity]] as const),
  ['not', ['not', 1, 1]],
  ['inv', ['not', 1, 1]],
  ['buf', ['buf', 1, 1]],
  ['buff', ['buf', 1, 1]],
  ['dff', ['dff', 1, 1]],
  ['vdd', ['and', 0, 0]],
  ['gnd', ['or', 0, 0]],
]);

/** An ISCAS-85 or ISCAS-89 netlist, whose DFFs reset to 0. Throws an InputError that locates the first mistake. */
export function readBench(text: string, file: string, name: string): BenchFile {
  const fail: FailAtWord = ({ line, column }, message) => {
    throw new InputError(`${file}:${line}:${column}: ${message}`);
  };
  const statements = statementsIn(text, fail);
  const ports = (side: string): BenchWord[] =>
    statements.flatMap(({ target, kind, operands }) => (!target && isKind(kind, side) ? operands : []));
  const drivers = driversIn(statements, fail);
  const netOf = (word: BenchWord): Net =>
    drivers.get(word.text)?.net ?? fail(word, `nothing drives ${quoted(word)}: it is no INPUT and has no gate`);
  const parts = statements.flatMap(({ target, kind, operands }) =>
    target
      ? [{ operation: operationOf(kind, operands.length, fail), inputs: operands.map(netOf), output: netOf(target) }]
      : [],
  );
  const outputs = ports('output');
  if (outputs.length === 0) fail({ text: '', line: 1, column: 1 }, 'the netlist has no OUTPUT line');

  const registers = parts
    .filter(({ operation }) => operation === 'dff')
    .map(({ inputs: [d], output: q }) => ({ role: 'state', d, q, resetValue: 0 }) as const);
  const gates = parts.flatMap(({ operation, inputs, output }): GateCell[] =>
    operation === 'dff' ? [] : [{ kind: 'gate', operation, inputs, outputs: [output] }],
  );
  const { ordered, looped } = inOrder(gates);
  if (looped.length > 0 && registers.length > 0) {
    const byNet = [...drivers.values()];
    const words = loopAmong(looped).map((net) => byNet[net - HIGH - 1].at);
    const rule = 'a netlist may have such loops or DFFs, but not both';
    fail(words[0], `${listed(words.map(quoted))} form a loop without a DFF; ${rule}`);
  }
  const circuit: BenchCircuit = {
    name,
    inputNames: ports('input').map((word) => word.text),
    outputNames: outputs.map((word) => word.text),
    netNames: new Map([...drivers].map(([netName, { net }]) => [net, netName])),
    inputs: ports('input').map(netOf),
    outputs: outputs.map(netOf),
    registers,
    cells: [...ordered, ...looped],
    netCount: HIGH + 1 + drivers.size,
    latency: 0,
    states: [],
  };
  return { circuit, hasFeedback: looped.length > 0 };
}

/** Numbers the nets in the order in which inputs and gates drive them. */
function driversIn(statements: readonly BenchStatement[], fail: FailAtWord): Map<string, Driver> {
  const driven = statements.flatMap(({ target, kind, operands }) => {
    if (target) return [target];
    return isKind(kind, 'input') ? operands : [];
  });
  const drivers = new Map<string, Driver>();
  for (const word of driven) {
    const earlier = drivers.get(word.text);
    if (earlier) fail(word, `${quoted(word)} is driven twice; the first time is on line ${earlier.at.line}`);
    drivers.set(word.text, { net: HIGH + 1 + drivers.size, at: word });
  }
  return drivers;
}

function operationOf(kind: BenchWord, count: number, fail: FailAtWord): GateOperation | 'dff' {
  const [operation, least, most] =
    KINDS.get(kind.text.toLowerCase()) ??
    fail(kind, `${quoted(kind)} is no kind of gate; there is ${[...KINDS.keys()].join(', ').toUpperCase()}`);
  if (count < least || count > most) {
    fail(kind, `${kind.text} takes ${counted(least, 'input')}${most > least ? ' or more' : ''}, not ${count}`);
  }
  return operation;
}

/** Each gate after those that drive it. `looped` are the gates that lie on a loop or behind one. */
function inOrder(gates: readonly GateCell[]): { ordered: GateCell[]; looped: GateCell[] } {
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

function loopAmong(looped: readonly GateCell[]): Net[] {
  const inputsOf = new Map(looped.map(({ inputs, outputs }) => [outputs[0], inputs]));
  const way = new Set<Net>();
  let net = looped[0].outputs[0];
  while (!way.has(net)) {
    way.add(net);
    net = inputsOf.get(net)?.find((input) => inputsOf.has(input)) ?? net;
  }
  return [...way].slice([...way].indexOf(net));
}

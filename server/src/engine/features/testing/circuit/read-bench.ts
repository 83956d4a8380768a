import { groupBy } from '../../../base/collections.js';
import { InputError } from '../../../base/errors.js';
import { counted, listed } from '../../../base/wording.js';
import { HIGH, type GateCell, type GateOperation, type Net } from '../../../model/circuit/circuit.js';
import type { BenchCircuit } from '../../../output/netlist/bench.js';

export interface BenchFile {
  /** Every net has a name. With feedback, the gates are in no order, and it is no circuit for `evaluateNets`. */
  readonly circuit: BenchCircuit;
  /** Whether gates form a loop, which makes the circuit asynchronous. */
  readonly hasFeedback: boolean;
}

interface Word {
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

/** `INPUT(a)`, `OUTPUT(a)` or `target = KIND(a, b)`. */
interface Statement {
  readonly target?: Word;
  readonly kind: Word;
  readonly operands: readonly Word[];
}

type Fail = (at: Word, message: string) => never;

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
const PUNCTUATION = '=(),';

/** An ISCAS-85 or ISCAS-89 netlist, whose DFFs reset to 0. Throws an InputError that names the line and column of the first mistake. */
export function readBench(text: string, file: string, name: string): BenchFile {
  const fail: Fail = ({ line, column }, message) => {
    throw new InputError(`${file}:${line}:${column}: ${message}`);
  };
  const statements = text.split(/\r\n?|\n/).flatMap((line, index) => statementIn(line, index + 1, fail) ?? []);
  const ports = (side: string): Word[] =>
    statements.flatMap(({ target, kind, operands }) => (!target && isKind(kind, side) ? operands : []));
  const driven = statements.flatMap(({ target, kind, operands }) =>
    target ? [target] : isKind(kind, 'input') ? operands : [],
  );
  const drivers = new Map<string, { readonly net: Net; readonly at: Word }>();
  for (const word of driven) {
    const earlier = drivers.get(word.text);
    if (earlier) fail(word, `${quoted(word)} is driven twice; the first time is on line ${earlier.at.line}`);
    drivers.set(word.text, { net: HIGH + 1 + drivers.size, at: word });
  }
  const netOf = (word: Word): Net =>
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
    const words = loopAmong(looped).map((net) => driven[net - HIGH - 1]);
    fail(
      words[0],
      `${listed(words.map(quoted))} form a loop without a DFF; a netlist may have such loops or DFFs, but not both`,
    );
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

function statementIn(text: string, line: number, fail: Fail): Statement | undefined {
  const code = text.replace(/#.*/s, '');
  const words = [...code.matchAll(/[=(),]|[^\s=(),]+/g)].map((match): Word => ({
    text: match[0],
    line,
    column: match.index + 1,
  }));
  if (words.length === 0) return undefined;
  let place = 0;
  const peek = (): Word => words[place] ?? { text: '', line, column: code.trimEnd().length + 1 };
  const expected = (what: string): never =>
    fail(peek(), `expected ${what}, but ${peek().text ? `found ${quoted(peek())}` : 'the line ends'}`);
  const accept = (mark: string): boolean => peek().text === mark && ++place > 0;
  const name = (what: string): Word => (PUNCTUATION.includes(peek().text) ? expected(what) : words[place++]);

  const first = name('INPUT, OUTPUT or the name of a net');
  const target = accept('=') ? first : undefined;
  const kind = target ? name('a kind of gate') : first;
  if (!target && !isKind(kind, 'input') && !isKind(kind, 'output')) {
    fail(first, 'expected INPUT(name), OUTPUT(name) or name = GATE(inputs)');
  }
  if (isKind(kind, 'lut')) fail(kind, "LUT lines are not read; ABC writes gates with 'write_bench -l'");
  const operands: Word[] = [];
  if (accept('(')) {
    do operands.push(name('the name of a net'));
    while (target && accept(','));
    if (!accept(')')) expected(target ? "',' or ')'" : "')'");
  } else if (!target || peek().text) expected("'('");
  if (peek().text) expected('the end of the line');
  return { target, kind, operands };
}

function operationOf(kind: Word, count: number, fail: Fail): GateOperation | 'dff' {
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

function isKind({ text }: Word, kind: string): boolean {
  return text.toLowerCase() === kind;
}

function quoted({ text }: Word): string {
  return `'${text.slice(0, 60).replace(/\p{Cc}/gu, '?')}'`;
}

// Random netlists, and a slow simulator of bench text that shares no code with the product.
import { readFileSync } from 'node:fs';
import { range } from '../../../../../server/src/engine/base/collections.js';
import { inlineContext } from '../../../../../server/src/engine/base/context.js';
import { Random } from '../../../../../server/src/engine/base/random.js';
import { benchTests } from '../../../../../server/src/engine/features/testing/circuit/bench-tests.js';
import { readBench } from '../../../../../server/src/engine/features/testing/circuit/read-bench.js';
import { ANY_STATE, rowsByState } from '../../../../../server/src/engine/model/machine/machine.js';
import { respond } from '../../../../../server/src/engine/model/machine/response.js';
import { allVectors } from '../../../../support/machines.js';

export const fixture = (name) =>
  readFileSync(new URL(`../../../../../examples/small/${name}.bench`, import.meta.url), 'utf8');

export function testsFor(text, options = {}, context = inlineContext) {
  const defaults = {
    method: 'compact',
    sites: 'gates',
    scan: false,
    barred: [],
    testSets: false,
    effort: 'quick',
    seed: 1,
  };
  return benchTests({ bench: readBench(text, 'n.bench', 'n'), options: { ...defaults, ...options } }, context);
}

/** With `loops`, so many gates read a later gate too. */
export function randomBench(seed, { inputs = 4, flops = 0, gates = 12, outputs = 2, loops = 0 } = {}) {
  const random = new Random(seed);
  const nets = [...range(inputs).map((index) => `x${index}`), ...range(flops).map((index) => `q${index}`)];
  const lines = range(gates).map((index) => {
    const kind = random.pick(
      loops ? ['NAND', 'NOR', 'AND', 'OR'] : ['AND', 'NAND', 'OR', 'NOR', 'XOR', 'XNOR', 'NOT', 'BUFF'],
    );
    const reads = range(kind === 'NOT' || kind === 'BUFF' ? 1 : 2 + random.below(loops ? 1 : 2)).map(() =>
      random.pick(nets),
    );
    if (index < loops) reads[0] = `g${index + 1}`;
    if (index > 0 && index <= loops) reads[1] = `g${index - 1}`;
    nets.push(`g${index}`);
    return `g${index} = ${kind}(${reads.join(', ')})`;
  });
  return [
    ...range(inputs).map((index) => `INPUT(x${index})`),
    ...range(outputs).map((index) => `OUTPUT(g${gates - 1 - index})`),
    ...range(flops).map((index) => `q${index} = DFF(g${random.below(gates)})`),
    ...lines,
  ].join('\n');
}

export function parse(text) {
  const code = text.replace(/#.*/g, '');
  const ports = (side) => [...code.matchAll(new RegExp(`^${side}\\((.*)\\)`, 'gm'))].map((match) => match[1]);
  const cells = new Map(
    [...code.matchAll(/^(\S+) = (\w+)\((.*)\)/gm)].map(([, net, kind, reads]) => [
      net,
      { kind, reads: reads.split(', ') },
    ]),
  );
  const flops = [...cells.keys()].filter((net) => cells.get(net).kind === 'DFF');
  return { inputs: ports('INPUT'), outputs: ports('OUTPUT'), cells, flops };
}

export function gateValue(kind, values) {
  const ones = values.filter(Boolean).length;
  let plain = Number(ones > 0);
  if (kind.includes('X')) plain = ones % 2;
  else if (kind.includes('AND')) plain = Number(ones === values.length);
  return ['NAND', 'NOR', 'XNOR', 'NOT'].includes(kind) ? 1 - plain : plain;
}

/** A fault is its name, or a function from a point, its driven value and a reader of other points to its value. */
export function tampering(fault = '') {
  return typeof fault === 'function' ? fault : (point, value) => (fault.slice(0, -2) === point ? +fault.at(-1) : value);
}

/** The value of any net or pin during one clock. */
export function cycle({ inputs, flops, cells }, registers, vector, fault) {
  const sources = new Map([...inputs, ...flops].map((net, place) => [net, +(vector + registers)[place]]));
  const tamper = tampering(fault);
  const known = new Map();
  const driven = (point) => {
    const [net, pin] = point.split('.');
    if (pin) return at(cells.get(net).reads[pin - 1]);
    if (sources.has(net)) return sources.get(net);
    const { kind, reads } = cells.get(net);
    const pins = reads.map((_, place) => at(`${net}.${place + 1}`));
    return gateValue(kind, pins);
  };
  const at = (point) => {
    if (!known.has(point)) known.set(point, tamper(point, driven(point), at));
    return known.get(point);
  };
  return at;
}

export function step(netlist, registers, vector, fault, latency = 0) {
  const now = cycle(netlist, registers, vector, fault);
  const next = netlist.flops.map((net) => now(netlist.cells.get(net).reads[0])).join('');
  return { output: netlist.outputs.map(latency ? cycle(netlist, next, vector, fault) : now).join(''), next, now };
}

export function run(netlist, { inputs, load = '' }, fault, latency) {
  let registers = load.padEnd(netlist.flops.length, '0');
  return inputs.map((vector) => {
    const result = step(netlist, registers, vector, fault, latency);
    registers = result.next;
    return result;
  });
}

export const contradicts = (bits, cube = '') =>
  [...cube].some((value, column) => value !== '-' && value !== bits[column]);

/** The first vector at which the faulty netlist fails the sequences, or -1. */
export function firstFailure(netlist, sequences, fault, latency) {
  return sequences
    .flatMap((sequence) =>
      run(netlist, sequence, fault, latency).map(
        ({ output, next }, clock) =>
          contradicts(output, sequence.outputs[clock]) ||
          (clock === sequence.inputs.length - 1 && contradicts(next, sequence.unload)),
      ),
    )
    .indexOf(true);
}

/** Whether some sequence that the machine specifies tells two faults apart. With no machine, any sequence may. */
export function differ(netlist, first, second, { machine, latency = 0, scanWidth = 0 } = {}) {
  const rowsOf = machine && rowsByState(machine);
  const zeros = '0'.repeat(netlist.flops.length);
  const seen = new Set([[machine?.reset ?? 0, zeros, zeros].join()]);
  for (const key of seen) {
    const [state, one, other] = key.split(',');
    for (const vector of allVectors(netlist.inputs.length)) {
      const response = machine ? respond(rowsOf[state], vector) : { to: 0, output: '' };
      if (!response) continue;
      const [a, b] = [step(netlist, one, vector, first, latency), step(netlist, other, vector, second, latency)];
      if ([...a.output].some((bit, column) => response.output[column] !== '-' && bit !== b.output[column])) return true;
      if (response.to === ANY_STATE) continue;
      if (a.next.slice(0, scanWidth) !== b.next.slice(0, scanWidth)) return true;
      seen.add([response.to, a.next, b.next].join());
    }
  }
  return false;
}

// Proves that a finished circuit is its control, closed over counters that do their arithmetic. Every question is about
// one clock from any register value, so the time grows with the counters' widths alone.
import { range } from '../../base/collections.js';
import { allOf, anyOf, choose, constantOf, xor } from '../../model/circuit/algebra.js';
import type { Circuit, Net } from '../../model/circuit/circuit.js';
import { hasOnesOf, nextCount } from '../../model/circuit/counter-cells.js';
import { evaluateNets } from '../../model/circuit/evaluate.js';
import { evaluateAdder } from '../../model/circuit/word-cells.js';
import { commandsOf, modeOf, type CounterMode } from '../../model/machine/control.js';
import { toBits } from '../../model/machine/cube.js';
import { counterWidth, LONGEST_COUNT, portsOf, type TimedMachine } from '../../model/machine/timing.js';
import { Aig, type AigEdge } from '../graphs/aig.js';
import { satisfy } from '../graphs/satisfy.js';

type Word = readonly AigEdge[];

/** Something that must hold of the circuit, and what to say if it does not. */
type Obligation = readonly [holds: AigEdge, flaw: string];

/**
 * Undefined if the circuit does what `control` and exact counters would. Its registers must be the control's, then the
 * counters', then any behind the outputs. `controlInputs` are the nets that are claimed to feed the control.
 */
export function findCounterFlaw(
  machine: TimedMachine,
  control: Circuit,
  circuit: Circuit,
  controlInputs: readonly Net[],
): string | undefined {
  const { registers } = circuit;
  const { inputCount, outputCount } = portsOf(machine);
  const aig = new Aig(registers.length + inputCount);
  const inputs = aig.inputs.slice(registers.length);
  const actual = evaluateNets(aig, circuit, aig.inputs, inputs);
  const limits = controlInputs.map((net) => actual[net]);
  const wanted = evaluateNets(aig, control, aig.inputs, [...inputs, ...limits.slice(inputCount)]);
  const outputs = control.outputs.map((net) => wanted[net]);
  const loaded = registers.map(({ d }) => actual[d]);
  const resets = registers.map(({ resetValue }) => (resetValue ? aig.one : aig.zero));
  const isAtReset = equal(aig, aig.inputs.slice(0, registers.length), resets);

  const own = control.registers.length;
  const shown = circuit.outputs.map((net) =>
    circuit.latency > control.latency ? loaded[registers.findIndex(({ q }) => q === net)] : actual[net],
  );
  const ownNext = control.registers.map(({ d }) => wanted[d]);
  const resetsAlike = control.registers.every(({ resetValue }, at) => resetValue === registers[at].resetValue);
  const obligations: Obligation[] = [
    [resetsAlike ? equal(aig, loaded.slice(0, own), ownNext) : aig.zero, "the state is not the control's"],
    [equal(aig, shown, outputs.slice(0, outputCount)), "the outputs are not the control's"],
  ];
  let first = own;
  for (const counter of machine.timing.counters) {
    const end = first + counterWidth(counter);
    const word = aig.inputs.slice(first, end);
    const next = countedOn(aig, modeOf(machine, counter), word, commandsOf(counter, outputs));
    const value = control.latency === 1 ? next : word;
    obligations.push(
      [equal(aig, loaded.slice(first, end), next), `${counter.name} counts wrongly`],
      [aig.not(aig.and(isAtReset, anyOf(aig, value))), `${counter.name} does not start at 0`],
      ...counter.limits.map(({ column, count }): Obligation => {
        const last = [...toBits(count.value - 1, word.length)].map((bit) => constantOf(aig, bit));
        return [tellsLimit(aig, limits[column], value, last), `${counter.name} misses its limit of ${count.value}`];
      }),
    );
    first = end;
  }
  return firstFlaw(aig, obligations);
}

/** The same for the cells themselves, at the greatest width and with any limit. A narrower word has zeros above. */
export function findFlawUnderAnyCount(modes: readonly CounterMode[]): string | undefined {
  const width = LONGEST_COUNT.toString(2).length;
  const aig = new Aig(2 * width + 2);
  const [value, last, commands] = range(3).map((word) => aig.inputs.slice(word * width, (word + 1) * width));
  return firstFlaw(aig, [
    [tellsLimit(aig, hasOnesOf(aig, value, last), value, last), 'a counter misses some limit'],
    ...[...new Set(modes)].map((mode): Obligation => {
      const holds = equal(aig, nextCount(aig, mode, value, commands), countedOn(aig, mode, value, commands));
      return [holds, 'a wide counter counts wrongly'];
    }),
  ]);
}

function firstFlaw(aig: Aig, obligations: readonly Obligation[]): string | undefined {
  return obligations.find(([holds]) => satisfy(aig, aig.not(holds)) !== undefined)?.[1];
}

/** `(clear ? 0 : value) + step`, with a plain adder. */
function countedOn(aig: Aig, mode: CounterMode, value: Word, [first, second]: Word): AigEdge[] {
  const clear = mode === 'running' ? aig.not(first) : first;
  const step = { running: first, holding: aig.and(aig.not(clear), second ?? aig.zero), restarting: second }[mode];
  const kept = value.map((bit) => aig.and(bit, aig.not(clear)));
  return evaluateAdder(aig, [...kept, ...value.map(() => aig.zero), step]);
}

/** Up to `last`, the edge is true just at `last`. */
function tellsLimit(aig: Aig, edge: AigEdge, value: Word, last: Word): AigEdge {
  const isPast = value.reduceRight((below, bit, at) => choose(aig, xor(aig, bit, last[at]), below, bit), aig.zero);
  return aig.or(isPast, equal(aig, [edge], [equal(aig, value, last)]));
}

function equal(aig: Aig, a: Word, b: Word): AigEdge {
  if (a.length !== b.length) return aig.zero;
  return allOf(
    aig,
    a.map((bit, at) => aig.not(xor(aig, bit, b[at]))),
  );
}

// The proof clock by clock. It first lets a register that depends on an unknown be any value, which keeps the search
// small. Only if that finds a run which no values of the unknowns bear out are such registers followed exactly.
import type { Budget } from '../../base/budget.js';
import { unfolded } from '../../logic/timing/written-out.js';
import type { Counterexample } from '../../logic/verify/counterexample.js';
import { cyclesOfRows, searchProduct, valuesOf, type Cycle, type Hardware } from '../../logic/verify/product.js';
import type { TimedCounterexample } from '../../logic/verify/timed-machines.js';
import { fullCube, type Bits, type Cube } from '../../model/machine/cube.js';
import { rowsByState, type Machine, type Row } from '../../model/machine/machine.js';
import { mergedPieces } from '../../model/machine/pieces.js';
import { isTimed } from '../../model/machine/timing.js';
import { cycleMaker } from './cycles.js';
import { apartFrom, constantsOf } from './questions.js';
import type { System } from './system.js';
import { witnessOf, type Witness } from './witness.js';

/** What a search has settled. Without `wrong` it is a proof. */
export interface Finding {
  readonly wrong?: (Counterexample | TimedCounterexample) & Witness;
}

export function findByStepping(spec: Machine, system: System, budget: Budget): Finding {
  const controlRows = rowsByState(spec);
  const table = isTimed(spec) ? unfolded(spec) : undefined;
  const rowsOf = table?.rowsOf ?? ((state: number): Row[] => controlRows[state]);
  const cycleFrom = cycleMaker(system, budget);
  const cyclesFrom: Hardware['cyclesFrom'] = (rows, registers) =>
    cyclesOfRows(rows, cycleFrom(registers, fullCube(system.inputCount)), budget);
  for (const followed of [blurred, exact]) {
    const found = searchProduct(table ? 0 : spec.reset, rowsOf, { ...followed(system, budget), cyclesFrom }, budget);
    if (!found) return {};
    const { steps, ...fault } = found;
    const pieces = mergedPieces(steps.map(({ input }) => ({ input, clocks: 1 })));
    const witness = witnessOf(system, pieces, found.expected, budget);
    if (witness)
      return { wrong: { ...(table ? { ...fault, run: { clocks: steps.length, pieces } } : found), ...witness } };
  }
  throw new Error('the module does not bear out its counterexample');
}

type Registers = Omit<Hardware, 'cyclesFrom'>;

function exact({ start }: System, budget: Budget): Registers {
  return {
    starts: [...valuesOf(start.graph, start.registers, budget)].map(([, value]) => value),
    successors: ({ aig, next }) => valuesOf(aig, next, budget),
  };
}

function blurred(system: System, budget: Budget): Registers {
  function* successors({ aig, next }: Cycle): Generator<[Bits, Cube]> {
    const { edges, depends } = apartFrom(aig, aig.inputs.slice(system.inputCount), next, budget);
    const sharp = edges.map((edge, at) => (depends[at] ? aig.zero : edge));
    for (const [vector, value] of valuesOf(aig, sharp, budget)) {
      yield [
        vector,
        depends.includes(true) ? value.replace(/./g, (bit, at: number) => (depends[at] ? '-' : bit)) : value,
      ];
    }
  }
  const { graph, registers } = system.start;
  return { starts: [constantsOf(graph, registers, budget)], successors };
}

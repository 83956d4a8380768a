// One clock of a module from known register values, as a small graph.
import type { Budget } from '../../base/budget.js';
import { range } from '../../base/collections.js';
import { Aig, type AigEdge } from '../../logic/graphs/aig.js';
import type { Cycle } from '../../logic/verify/product.js';
import type { Cube } from '../../model/machine/cube.js';
import type { System } from './system.js';

const CONSTANTS = new Map<string, AigEdge>().set('0', 0).set('1', 1);
const STEPS_PER_CYCLE = 1000;
/** A larger graph is first narrowed for a few registers, and that is kept for all states that agree in them. */
const SMALL_GRAPH = 3000;
const REGISTERS_AT_ONCE = 4;
const MOST_GROUPS_TRIED = 6;
/** It is kept only if it shrinks to this share. */
const WORTHWHILE_SHARE = 0.3;

/** The system's outputs and next values, with some of its inputs set. */
interface Part {
  readonly aig: Aig;
  readonly roots: readonly AigEdge[];
  /** For each input of the graph, that of the system's. */
  readonly origins: readonly number[];
}

/** A part, and its narrower ones by the values of some of the system's inputs. */
interface Branch {
  readonly part: Part;
  readonly narrower: Map<Cube, Branch>;
  /** Empty if none make it much smaller. */
  deciding?: readonly number[];
}

export type OpenCycle = Cycle & Pick<Part, 'origins'>;

/** In the cycle's graph the table's inputs come first, then the registers `kept`, then whatever else is open. */
export type CycleMaker = (registers: Cube, within: Cube, kept?: readonly number[]) => OpenCycle;

export function cycleMaker({ graph, inputCount, outputs, next }: System, budget: Budget): CycleMaker {
  const whole = { aig: graph, roots: [...outputs, ...next], origins: range(graph.inputs.length) };
  const root: Branch = { part: narrowed(whole, () => '-', [], budget), narrower: new Map() };

  function smallest(branch: Branch, values: Cube): Part {
    const { part, narrower } = branch;
    if (part.aig.size <= SMALL_GRAPH) return part;
    const under = (set: readonly number[]): Part =>
      narrowed(part, (origin) => (set.includes(origin) ? values[origin] : '-'), [], budget);
    if (!branch.deciding) {
      const known = part.origins.filter((origin) => origin >= inputCount && /[01]/.test(values.charAt(origin)));
      const groups = range(MOST_GROUPS_TRIED).map((at) =>
        known.slice(at * REGISTERS_AT_ONCE, (at + 1) * REGISTERS_AT_ONCE),
      );
      branch.deciding =
        groups.find((set) => set.length > 0 && under(set).aig.size < WORTHWHILE_SHARE * part.aig.size) ?? [];
    }
    const key = branch.deciding.map((origin) => values[origin]).join('');
    if (key === '' || key.includes('-')) return part;
    if (!narrower.has(key)) narrower.set(key, { part: under(branch.deciding), narrower: new Map() });
    return smallest(narrower.get(key)!, values);
  }

  return (registers, within, kept = []) => {
    const values = within + registers;
    const first = [...range(inputCount), ...kept.map((register) => inputCount + register)];
    const { aig, roots, origins } = narrowed(smallest(root, values), (origin) => values.charAt(origin), first, budget);
    return { aig, within, outputs: roots.slice(0, outputs.length), next: roots.slice(outputs.length), origins };
  };
}

/** Besides `first`, it has only the inputs that it still reads: most unknowns lie in the branches of other states. */
function narrowed(part: Part, valueOf: (origin: number) => string, first: readonly number[], budget: Budget): Part {
  budget.spendOrGiveUp(STEPS_PER_CYCLE + part.aig.size);
  const wide = new Aig(part.origins.length);
  const given = part.origins.map((origin, at) => CONSTANTS.get(valueOf(origin)) ?? wide.inputs[at]);
  const settled = part.aig.evaluate(wide, given, part.roots);
  const { ands, support } = wide.cone(settled);
  const origins = [...new Set([...first, ...support.map((at) => part.origins[at])])];
  const aig = new Aig(origins.length);
  const edgeOf = new Map(origins.map((origin, at) => [origin, aig.inputs[at]]));
  const inputs = part.origins.map((origin) => edgeOf.get(origin) ?? aig.zero);
  return { aig, roots: wide.evaluate(aig, inputs, settled, ands), origins };
}
